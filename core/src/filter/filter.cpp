#include "noiselens/filter.h"

#include "filter/engine.h"
#include "filter/row_checks.h"
#include "model/factor.h"

namespace noiselens {

Filter::Filter(std::string_view name, const System& system, const std::vector<Noise>& noise,
               const Settings& options, std::uint64_t seed)
    : engine_(make_engine(name, make_model(system), noise, options, seed)),
      mean_(system.A.rows()),
      covariance_(system.A.rows(), system.A.rows()),
      factor_(system.A.size()) {}

Filter::Filter(Filter&& other) noexcept = default;
Filter& Filter::operator=(Filter&& other) noexcept = default;
Filter::~Filter() = default;

void Filter::step(double reading) { step({&reading, 1}); }

void Filter::step(std::span<const double> readings, std::span<const double> inputs) {
  check_readings(engine_->model(), readings);
  check_inputs(engine_->model(), inputs);
  engine_->step(readings.data(), inputs);
}

void Filter::predict(std::span<const double> inputs) {
  check_inputs(engine_->model(), inputs);
  engine_->predict(inputs);
}

void Filter::update(std::span<const double> readings) {
  check_readings(engine_->model(), readings);
  engine_->update(readings.data());
}

void Filter::set_step_length(double dt) {
  check_step_length(dt);
  engine_->set_step_length(dt);
}

const Vector& Filter::mean() {
  engine_->read(mean_.data(), factor_.data());
  return mean_;
}

const Matrix& Filter::covariance() {
  engine_->read(mean_.data(), factor_.data());
  for (Eigen::Index i = 0; i < mean_.size(); ++i) {
    for (Eigen::Index j = i; j < mean_.size(); ++j) {
      covariance_(i, j) = covariance_(j, i) = covariance_entry(factor_.data(), mean_.size(), i, j);
    }
  }
  return covariance_;
}

bool Filter::diverged() const { return engine_->diverged(); }

Events Filter::events() const { return engine_->events(); }

}  // namespace noiselens
