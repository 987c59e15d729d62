#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "model/log_row.h"
#include "model/motion.h"
#include "model/range.h"

namespace noiselens {

/// Makes a model's steps from rows that have been checked, and allocates nothing to do so. Its
/// states are the model's own, followed by one for each sensor's wander.
class Stepper {
 public:
  /// `noise` has one entry for all outputs, or one for each. Throws `InputError`.
  Stepper(Model model, const std::vector<Noise>& noise, const LogLayout& layout = {});
  Stepper(const Stepper&) = delete;
  Stepper& operator=(const Stepper&) = delete;

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const std::vector<Noise>& noise() const { return noise_; }
  [[nodiscard]] std::size_t size() const { return motion_.size(); }
  [[nodiscard]] State start() const { return motion_.start(); }
  [[nodiscard]] const Anchor& anchor(std::size_t output) const { return anchors_[output]; }

  [[nodiscard]] const Transition& transition() const { return motion_.transition(); }
  [[nodiscard]] Readings readings() const { return readings_; }
  [[nodiscard]] const Step& step() const { return step_; }

  /// Sets all that the row has. Its time is the caller's to turn into a length.
  void set_row(const LogRow& row);

  void set_length(double length) {
    motion_.set_length(length);
    operands_.dt = length;
  }

  void set_inputs(std::span<const double> inputs) {
    if (model_.inputs > 0) {
      motion_.set_inputs(inputs);
    }
  }

  void set_variables(std::span<const double> variables);
  void set_anchor(std::size_t output, std::span<const double> point);

  /// An error code becomes a missing reading.
  void set_values(std::span<const double> values) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      readings_[i].value = values[i];
    }
    if (has_codes_) {
      drop_codes();
    }
  }

 private:
  void drop_codes();
  void find_if_plain();
  void set_scales(std::span<const double> scales);
  void set_source(std::size_t source);

  Model model_;
  std::vector<Noise> noise_;
  Motion motion_;
  bool has_codes_ = false;
  std::vector<double> rows_;  ///< each output's c
  std::vector<Anchor> anchors_;
  std::vector<double> variables_;
  Operands operands_;
  std::vector<std::unique_ptr<Curve>> curves_;
  std::vector<Reading> readings_;
  Step step_;
};

/// One entry for each output, from one for all or one for each. Throws `InputError`.
std::vector<Noise> noise_per_output(const std::vector<Noise>& noise, std::size_t outputs);

}  // namespace noiselens
