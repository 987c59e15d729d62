#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "filter/gaussian_set.h"
#include "filter/hypotheses.h"
#include "model/tangent.h"
#include "track/backward_filter.h"
#include "track/backward_step.h"

namespace noiselens {

/// The Rauch-Tung-Striebel smoother, run back along the descents of a filter's hypotheses as in Kim
/// (1994). With one hypothesis it is the textbook's, and where none were merged it is exact.
class Smoother {
 public:
  /// Gives the transition that leads to a row. It is asked before the sink gets that row.
  using Transitions = std::function<const Transition&(std::size_t row)>;
  using Sink = std::function<void(std::size_t row, StateView smoothed)>;

  /// `two_filter` may be null, and takes over where hypotheses were merged.
  Smoother(std::size_t states, std::unique_ptr<BackwardFilter> two_filter);

  /// Drops all rows. The next to be kept is `row`.
  void clear(std::size_t row = 0);

  /// Makes room for so many rows of one Gaussian.
  void reserve(std::size_t rows);

  /// Keeps the next row's belief. `forgotten` are the states that began anew on it.
  void keep(const Hypotheses& hypotheses, std::span<const std::size_t> forgotten);

  [[nodiscard]] std::size_t rows() const { return rows_.size() - 1; }
  [[nodiscard]] std::size_t bytes() const;

  /// Smooths by all kept rows. It hands out the first `count`, last first, and drops them.
  void release(std::size_t count, const Transitions& transitions, const Sink& sink);

 private:
  /// Where a row's entries start in each list.
  struct Row {
    std::size_t hypothesis = 0;
    std::size_t descent = 0;
    std::size_t forgotten = 0;
  };

  [[nodiscard]] StateView filtered(std::size_t hypothesis) const;
  void recall(std::size_t row);
  void along_descents(std::size_t count, const Transitions& transitions, const Sink& sink);
  void by_two_filters(std::size_t count, const Transitions& transitions, const Sink& sink);
  void step_back(std::size_t row, const Transition& transition);
  const Transition& without(std::span<const std::size_t> forgotten, const Transition& transition);
  void drop(std::size_t count);

  std::size_t n_;
  std::size_t first_row_ = 0;
  std::vector<Row> rows_;  ///< and one more for the end
  std::vector<double> weights_;
  std::vector<double> numbers_;
  std::vector<Descent> descents_;
  std::vector<std::size_t> forgotten_;

  Hypotheses later_;  ///< smoothed, of the row that the pass has come back to
  Hypotheses earlier_;
  GaussianSet<any_size> pieces_;
  State piece_;
  Tangent tangent_;
  Transition cut_;
  std::vector<double> cut_a_;
  std::unique_ptr<BackwardStep> backward_;
  std::unique_ptr<BackwardFilter> two_filter_;
};

}  // namespace noiselens
