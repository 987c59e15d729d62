#include "track/smoother.h"

#include <algorithm>

namespace noiselens {
namespace {

template <class T>
void drop_front(std::vector<T>& entries, std::size_t count) {
  entries.erase(entries.begin(), entries.begin() + static_cast<std::ptrdiff_t>(count));
}

}  // namespace

Smoother::Smoother(std::size_t states, std::unique_ptr<BackwardFilter> two_filter)
    : n_(states),
      rows_(1),
      later_(states),
      earlier_(states),
      pieces_(states, 0),
      piece_(states),
      tangent_(states),
      backward_(make_backward_step(states)),
      two_filter_(std::move(two_filter)) {}

void Smoother::clear(std::size_t row) {
  drop(rows());
  first_row_ = row;
}

void Smoother::reserve(std::size_t rows) {
  rows_.reserve(rows + 1);
  weights_.reserve(rows);
  numbers_.reserve(rows * later_.stride());
  descents_.reserve(rows);
}

void Smoother::keep(const Hypotheses& hypotheses, std::span<const std::size_t> forgotten) {
  weights_.insert(weights_.end(), hypotheses.weights.begin(), hypotheses.weights.end());
  numbers_.insert(numbers_.end(), hypotheses.numbers.begin(), hypotheses.numbers.end());
  descents_.insert(descents_.end(), hypotheses.descents.begin(), hypotheses.descents.end());
  forgotten_.insert(forgotten_.end(), forgotten.begin(), forgotten.end());
  rows_.push_back({weights_.size(), descents_.size(), forgotten_.size()});
}

std::size_t Smoother::bytes() const {
  return numbers_.size() * sizeof(double) + descents_.size() * sizeof(Descent);
}

void Smoother::drop(std::size_t count) {
  const Row first = rows_[count];
  drop_front(weights_, first.hypothesis);
  drop_front(numbers_, first.hypothesis * later_.stride());
  drop_front(descents_, first.descent);
  drop_front(forgotten_, first.forgotten);
  drop_front(rows_, count);
  for (Row& row : rows_) {
    row = {row.hypothesis - first.hypothesis, row.descent - first.descent,
           row.forgotten - first.forgotten};
  }
  first_row_ += count;
}

StateView Smoother::filtered(std::size_t hypothesis) const {
  const double* mean = &numbers_[hypothesis * later_.stride()];
  return {mean, mean + n_};
}

/// Makes `later_` that row's filtered belief.
void Smoother::recall(std::size_t row) {
  const std::size_t first = rows_[row].hypothesis;
  later_.resize(rows_[row + 1].hypothesis - first);
  std::copy_n(&weights_[first], later_.count(), later_.weights.begin());
  std::copy_n(filtered(first).mean, later_.numbers.size(), later_.numbers.begin());
}

void Smoother::release(std::size_t count, const Transitions& transitions, const Sink& sink) {
  if (rows() == 0) {
    return;
  }
  const auto merged = [](const Descent& descent) { return descent.share < 1; };
  if (two_filter_ && std::ranges::any_of(descents_, merged)) {
    by_two_filters(count, transitions, sink);
  } else {
    along_descents(count, transitions, sink);
  }
  drop(count);
}

void Smoother::by_two_filters(std::size_t count, const Transitions& transitions, const Sink& sink) {
  two_filter_->forget();
  for (std::size_t row = rows(); row-- > 0;) {
    transitions(first_row_ + row);
    recall(row);
    two_filter_->smooth(later_, piece_);
    if (row < count) {
      sink(first_row_ + row, piece_);
    }
    if (rows_[row + 1].forgotten > rows_[row].forgotten) {
      two_filter_->forget();
    }
  }
}

void Smoother::along_descents(std::size_t count, const Transitions& transitions, const Sink& sink) {
  recall(rows() - 1);
  for (std::size_t row = rows(); row-- > 0;) {
    const Transition& transition = transitions(first_row_ + row);
    if (row < count && later_.count() == 1) {
      sink(first_row_ + row, later_[0]);
    } else if (row < count) {
      pieces_.clear();
      pieces_.reserve(later_.count());
      for (std::size_t i = 0; i < later_.count(); ++i) {
        if (later_.weights[i] > 0) {
          pieces_.add(later_.weights[i], later_[i]);
        }
      }
      pieces_.collapse(piece_);
      sink(first_row_ + row, piece_);
    }
    if (row > 0) {
      step_back(row, transition);
    }
  }
}

// A hypothesis's weight goes back to its parents in the shares in which it came from them.
void Smoother::step_back(std::size_t row, const Transition& transition) {
  constexpr double negligible = 1e-10;
  const auto descents =
      std::span(descents_).first(rows_[row + 1].descent).subspan(rows_[row].descent);
  const auto forgotten =
      std::span(forgotten_).first(rows_[row + 1].forgotten).subspan(rows_[row].forgotten);
  const std::size_t first_parent = rows_[row - 1].hypothesis;
  earlier_.resize(rows_[row].hypothesis - first_parent);
  for (std::size_t parent = 0; parent < earlier_.count(); ++parent) {
    const StateView before = filtered(first_parent + parent);
    Transition linear = without(forgotten, tangent_.of(transition, before));
    if (earlier_.count() == 1 && descents.size() == 1 &&
        descents[0].jump_case == Descent::any_case) {
      earlier_.weights[0] = 1;  // one Gaussian needs no collapse
      backward_->take(linear, before, later_[descents[0].child], earlier_[0]);
      break;
    }
    pieces_.clear();
    pieces_.reserve(descents.size());
    earlier_.weights[parent] = 0;
    for (const Descent& descent : descents) {
      const double weight = descent.share * later_.weights[descent.child];
      if (descent.parent == parent && weight > negligible) {
        linear.q_factor = descent.jump_case == Descent::any_case
                              ? transition.q_factor
                              : transition.cases[descent.jump_case].q_factor;
        backward_->take(linear, before, later_[descent.child], piece_);
        pieces_.add(weight, piece_);
        earlier_.weights[parent] += weight;
      }
    }
    if (pieces_.size() > 0) {
      pieces_.collapse(earlier_[parent]);
    }
  }
  std::swap(earlier_, later_);
}

// A state that began anew tells nothing of the row before.
const Transition& Smoother::without(std::span<const std::size_t> forgotten,
                                    const Transition& transition) {
  if (forgotten.empty()) {
    return transition;
  }
  cut_a_.assign(transition.A, transition.A + n_ * n_);
  for (const std::size_t state : forgotten) {
    std::fill_n(&cut_a_[state * n_], n_, 0.0);
  }
  cut_ = transition;
  cut_.A = cut_a_.data();
  return cut_;
}

}  // namespace noiselens
