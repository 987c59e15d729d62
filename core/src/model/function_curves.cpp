#include "model/function_curves.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "base/text.h"
#include "model/factor.h"

namespace noiselens {
namespace {

class FunctionCurve final : public Curve {
 public:
  /// Without an output, it is the motion.
  FunctionCurve(const Model& model, const Operands& row, std::size_t size,
                std::optional<std::size_t> output, double gain)
      : functions_(*model.functions),
        row_(row),
        size_(size),
        output_(output),
        gain_(gain),
        point_(model.states),
        centre_(output ? 1 : model.states),
        above_(centre_),
        below_(centre_) {}

  void add_values(const double* state, double* values) override {
    evaluate(state, centre_);
    for (std::size_t i = 0; i < centre_.size(); ++i) {
      values[i] += gain_ * centre_[i];
    }
  }

  void add_tangent(StateView about, double* values, double* slopes) override {
    add_values(about.mean, values);
    std::copy_n(about.mean, point_.size(), point_.begin());
    for (std::size_t i = 0; i < centre_.size(); ++i) {
      check(centre_[i], i);
    }
    for (std::size_t state = 0; state < point_.size(); ++state) {
      const double variance = covariance_entry(about.factor, size_, state, state);
      // Small against the belief's width, yet far above the rounding of a value such as 2e7.
      const double step = std::max(1e-3 * std::sqrt(variance), 1e-9 * std::abs(point_[state]));
      if (step > 0) {
        add_slopes(state, step, slopes);
      }
    }
  }

 private:
  void evaluate(const double* state, std::vector<double>& values) const {
    const Operands at{{state, point_.size()}, row_.variables, row_.dt};
    if (output_) {
      values[0] = functions_.read(at, *output_);
    } else {
      functions_.next(at, values);
    }
  }

  /// Central differences, or one-sided ones at the edge of a function's domain.
  void add_slopes(std::size_t state, double step, double* slopes) {
    const double middle = point_[state];
    const double upper = middle + step;
    const double lower = middle - step;
    point_[state] = upper;
    evaluate(point_.data(), above_);
    point_[state] = lower;
    evaluate(point_.data(), below_);
    point_[state] = middle;
    for (std::size_t i = 0; i < centre_.size(); ++i) {
      const bool has_upper = std::isfinite(above_[i]);
      const bool has_lower = std::isfinite(below_[i]);
      const double slope = ((has_upper ? above_ : centre_)[i] - (has_lower ? below_ : centre_)[i]) /
                           ((has_upper ? upper : middle) - (has_lower ? lower : middle));
      check(slope, i);
      slopes[i * size_ + state] += gain_ * slope;
    }
  }

  void check(double value, std::size_t index) const {
    // A filter that has diverged is no fault of the function.
    if (std::isfinite(value) || !std::isfinite(std::reduce(point_.begin(), point_.end()))) {
      return;
    }
    std::vector<std::string> operands;
    for (std::size_t i = 0; i < point_.size(); ++i) {
      operands.push_back(state_name(i) + " = " + number_text(point_[i], 4));
    }
    for (std::size_t i = 0; i < row_.variables.size(); ++i) {
      const double variable = row_.variables[i];
      operands.push_back(functions_.variables[i] +
                         (std::isnan(variable) ? " missing" : " = " + number_text(variable, 4)));
    }
    throw NotANumber((output_ ? "system.reads, output " + std::to_string(*output_ + 1)
                              : "system.next, state " + state_name(index)) +
                     ", gives " + (std::isnan(value) ? "NaN" : "infinity") + " at " +
                     join(operands));
  }

  [[nodiscard]] std::string state_name(std::size_t state) const {
    return state < functions_.states.size() ? functions_.states[state]
                                            : 'x' + std::to_string(state + 1);
  }

  const Functions& functions_;
  const Operands& row_;
  std::size_t size_;
  std::optional<std::size_t> output_;
  double gain_;
  std::vector<double> point_;
  std::vector<double> centre_;
  std::vector<double> above_;
  std::vector<double> below_;
};

}  // namespace

std::unique_ptr<Curve> motion_curve(const Model& model, const Operands& row, std::size_t size) {
  return std::make_unique<FunctionCurve>(model, row, size, std::nullopt, 1);
}

std::unique_ptr<Curve> output_curve(const Model& model, const Operands& row, std::size_t size,
                                    std::size_t output, double gain) {
  return std::make_unique<FunctionCurve>(model, row, size, output, gain);
}

}  // namespace noiselens
