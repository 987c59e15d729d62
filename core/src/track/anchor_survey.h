#pragma once

#include <array>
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
  /// The anchors' root mean square distance from the nearest line, or plane in three dimensions.
  [[nodiscard]] double thickness() const;

  std::vector<Anchor> anchors_;  ///< distinct ones, and only a sample of very many
  std::size_t passed_over_ = 0;
};

}  // namespace noiselens
