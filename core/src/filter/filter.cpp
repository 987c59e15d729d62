#include "noiselens/filter.h"

#include <utility>

#include "filter/estimator.h"
#include "model/factor.h"
#include "model/matrix_checks.h"
#include "model/row_checks.h"
#include "noise/sensor.h"

namespace noiselens {

struct detail::RunningFilter {
  RunningFilter(std::string_view name, const System& system, const std::vector<Noise>& noise,
                const Settings& options)
      : stepper(make_model(system), noise),
        estimator(name, stepper, options),
        state(stepper.size()),
        own_row(stepper.size()) {}

  void set_inputs(std::span<const double> inputs) {
    if (stepper.model().functions) {
      check_variables(stepper.model(), inputs);
      stepper.set_variables(inputs);
    } else {
      check_inputs(stepper.model(), inputs);
      stepper.set_inputs(inputs);
    }
  }

  void set_values(std::span<const double> readings) {
    check_readings(stepper.model(), readings);
    stepper.set_values(readings);
  }

  [[gnu::always_inline]] void step(std::span<const double> readings,
                                   std::span<const double> inputs) {
    set_values(readings);
    set_inputs(inputs);
    estimator.step(stepper.step());
  }

  Stepper stepper;
  Estimator estimator;
  State state;
  std::vector<double> own_row;  ///< of a reading that is none of the outputs
};

Filter::Filter(std::string_view name, const System& system, const std::vector<Noise>& noise,
               const Settings& options, std::uint64_t seed)
    : running_(std::make_unique<detail::RunningFilter>(name, system, noise, options)),
      mean_(static_cast<Eigen::Index>(running_->stepper.model().states)),
      covariance_(mean_.size(), mean_.size()) {
  running_->estimator.begin(seed);
}

Filter::Filter(Filter&& other) noexcept = default;
Filter& Filter::operator=(Filter&& other) noexcept = default;
Filter::~Filter() = default;

void Filter::step(double reading) { running_->step({&reading, 1}, {}); }

void Filter::step(std::span<const double> readings, std::span<const double> inputs) {
  running_->step(readings, inputs);
}

void Filter::predict(std::span<const double> inputs) {
  running_->set_inputs(inputs);
  running_->estimator.predict(running_->stepper.transition());
}

void Filter::update(std::span<const double> readings) {
  running_->set_values(readings);
  running_->estimator.update(running_->stepper.step());
}

void Filter::update(double reading, std::span<const double> c, const Noise& noise, double scale) {
  const Model& model = running_->stepper.model();
  if (c.size() != model.states) {
    refuse_count("entries of c", c.size(), model.states);
  }
  check_reading(reading);
  check_scale(scale);
  const Sensor& sensor = noise.sensor();
  if (sensor.wander > 0) {
    throw InputError("noise.wander needs a state of its own, which only the system's outputs have");
  }
  for (std::size_t i = 0; i < c.size(); ++i) {
    if (!std::isfinite(c[i])) {
      refuse_value("an entry of c", c[i], "a finite number");
    }
    running_->own_row[i] = sensor.gain * c[i];
  }
  const Reading own{.c = running_->own_row.data(),
                    .value = is_code(reading, sensor) ? Judgement::missing : reading,
                    .noise = &noise,
                    .output = model.outputs,
                    .scale = scale,
                    .growth = sensor.growth};
  running_->estimator.update({running_->stepper.transition(), {&own, 1}});
}

void Filter::set_state(const Vector& mean, const Matrix& covariance) {
  const std::vector<double> own_mean = state_vector("the state's mean", mean, mean_.size());
  const std::vector<double> factor =
      covariance_factor("the state's covariance", covariance, mean_.size());
  State state = running_->stepper.start();
  const std::size_t n = own_mean.size();
  for (std::size_t i = 0; i < n; ++i) {
    state.mean[i] = own_mean[i];
    std::copy_n(&factor[i * n], n, &state.factor[i * state.size()]);
  }
  running_->estimator.assign(state);
}

void Filter::move_anchor(std::size_t output, std::span<const double> point) {
  const Model& model = running_->stepper.model();
  if (model.anchor_width == 0 || output >= model.outputs) {
    throw InputError("the system has no anchor number " + std::to_string(output) +
                     ", counted from 0");
  }
  check_anchor(model, point);
  running_->stepper.set_anchor(output, point);
}

void Filter::set_step_length(double dt) {
  check_step_length(dt);
  running_->stepper.set_length(dt);
}

const Vector& Filter::mean() {
  State& state = running_->state;
  if (std::cmp_equal(state.size(), mean_.size())) {
    running_->estimator.read({mean_.data(), state.factor.data()});
  } else {
    // The sensors' wanders follow the system's own states.
    running_->estimator.read(state);
    std::copy_n(state.mean.data(), mean_.size(), mean_.data());
  }
  return mean_;
}

const Matrix& Filter::covariance() {
  running_->estimator.read(running_->state);
  const State& state = running_->state;
  for (Eigen::Index i = 0; i < mean_.size(); ++i) {
    for (Eigen::Index j = i; j < mean_.size(); ++j) {
      covariance_(i, j) = covariance_(j, i) =
          covariance_entry(state.factor.data(), state.size(), i, j);
    }
  }
  return covariance_;
}

bool Filter::diverged() const { return running_->estimator.diverged(); }

Events Filter::events() const { return running_->estimator.events(); }

}  // namespace noiselens
