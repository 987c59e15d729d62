#pragma once

#include <span>
#include <string>
#include <vector>

#include "fit/channel.h"
#include "noiselens/clean.h"
#include "track/log_rows.h"

namespace noiselens {

/// A result, held against the readings that it came from.
class Review {
 public:
  Review(const Cleaned& cleaned, const Log& log, std::span<const Channel> channels);

  /// Whether another model should be tried.
  [[nodiscard]] bool failed() const { return outlier_share() > 0.5 || share(strayed_) > 0.1; }

  /// Of the readings that are no error codes.
  [[nodiscard]] double outlier_share() const { return share(outliers_); }

  [[nodiscard]] std::vector<std::string> warnings() const;

 private:
  [[nodiscard]] double share(std::size_t count) const;
  void add_output(const Cleaned& cleaned, const Log& log, std::size_t output, double unit);

  std::size_t readings_ = 0;
  std::size_t outliers_ = 0;
  std::size_t strayed_ = 0;  ///< readings whose rolling median is far from the result
  std::size_t stretches_ = 0;
  RowRange longest_;
  std::optional<std::size_t> rhythm_;    ///< the rows after which the residuals repeat
  std::optional<std::size_t> diverged_;  ///< the first row without an estimate
};

/// How often a result leaves its own rolling median by far, as on a short pulse.
std::size_t brief_excursions(const Cleaned& cleaned, std::span<const Channel> channels);

}  // namespace noiselens
