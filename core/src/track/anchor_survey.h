#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "model/range.h"

namespace noiselens {

/// What the anchors of a log's ranges can determine.
class AnchorSurvey {
 public:
  void add(const Anchor& anchor);

  [[nodiscard]] const std::vector<Anchor>& anchors() const { return anchors_; }

  /// Why ranges of this width leave the position open, if they do.
  [[nodiscard]] std::optional<std::string> doubt(double width) const;

 private:
  void add_to_stretch(const Anchor& anchor);

  std::vector<Anchor> anchors_;  ///< distinct ones, and only a sample of very many
  std::size_t passed_over_ = 0;
  std::size_t ranges_ = 0;
  std::vector<Anchor> stretch_;  ///< the distinct ones of the latest ranges
  double least_thickness_ = HUGE_VAL;
  std::size_t thinnest_end_ = 0;  ///< the last range of the stretch with that thickness
};

}  // namespace noiselens
