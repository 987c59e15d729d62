#pragma once

#include <cstddef>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "filter/hypotheses.h"
#include "ui/views/run.h"

namespace noiselens {

/// What a hypothesis makes of one reading.
enum class Explanation { usual, outlier, jump };

/// The hypotheses that a filter held on the last few rows, along one output.
struct HypothesisTree {
  struct Node {
    double weight = 0;
    double value = 0;  ///< what it expects the sensor to read
    double sd = 0;
    bool far = false;  ///< whether the reading is an outlier to it
  };

  struct Level {
    std::size_t step = 0;  ///< from 1
    double reading = 0;
    double truth = 0;  ///< NaN if it is not known
    std::vector<Node> nodes{};
    std::vector<Descent> descents{};  ///< from the level before
  };

  struct Turn {
    const Node* node;
    Explanation explanation;
  };

  std::string filter;
  std::vector<Level> levels{};

  /// The probability of that explanation of level `of`, given the readings up to level `given`.
  [[nodiscard]] double probability(Explanation explanation, std::size_t of,
                                   std::size_t given) const;

  /// The likeliest way to a node of the last level: a turn for each level.
  [[nodiscard]] std::vector<Turn> lineage(std::size_t node) const;
};

/// The chosen filter whose hypotheses can be shown for this update, if there is one.
std::optional<std::string> filter_with_hypotheses(const UpdateFocus& focus);

/// Runs that filter up to the update, whose reading is moved by `shift`. Throws `Cancelled`, and an
/// `InputError` if the filter diverges.
HypothesisTree hypothesis_tree(const UpdateFocus& focus, const std::string& filter,
                               double shift = 0, const std::stop_token& stop = {});

}  // namespace noiselens
