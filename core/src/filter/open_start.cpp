#include "filter/open_start.h"

#include <algorithm>
#include <cmath>

namespace noiselens {
namespace {

class OpenStart final : public Engine {
 public:
  OpenStart(std::unique_ptr<Engine> engine, std::unique_ptr<Engine> helper,
            const std::vector<Noise>& noise)
      : Engine(engine->model()),
        engine_(std::move(engine)),
        helper_(std::move(helper)),
        active_(engine_.get()),
        start_factor_(model().p0_factor),
        anchored_(model().outputs),
        mean_(model().states),
        factor_(start_factor_.size()) {
    for (std::size_t axis = 0; axis < noise.size(); ++axis) {
      medians_.push_back(noise[axis].quantile(0.5));
      widths_.push_back(
          std::max(noise[axis].spread(), std::sqrt(noise[axis].variance().value_or(0))));
      if (model().starts_wide) {
        widen(axis);
      }
    }
  }

  void restart(std::uint64_t seed) override {
    engine_->restart(seed);
    active_ = helper_ ? helper_.get() : engine_.get();
    active_->restart(seed);
    active_->assign(model().x0.data(), start_factor_.data());
    std::fill(anchored_.begin(), anchored_.end(), false);
    unanchored_ = model().starts_at_reading ? anchored_.size() : 0;
    helped_updates_ = 0;
  }

  void set_step_length(double dt) override {
    engine_->set_step_length(dt);
    if (helper_) {
      helper_->set_step_length(dt);
    }
  }

  void anchor(const double* readings) override {
    for (std::size_t axis = 0; unanchored_ > 0 && axis < anchored_.size(); ++axis) {
      if (!anchored_[axis] && !std::isnan(readings[axis])) {
        active_->read(mean_.data(), factor_.data());
        mean_[axis] = readings[axis] - medians_[axis];
        active_->assign(mean_.data(), factor_.data());
        anchored_[axis] = true;
        --unanchored_;
      }
    }
  }

  void update(const double* readings) override {
    anchor(readings);
    if (active_ == helper_.get()) {
      hand_over_if_narrow(readings);
    }
    active_->update(readings);
  }

  void assign(const double* mean, const double* factor) override { active_->assign(mean, factor); }
  void predict(std::span<const double> inputs) override { active_->predict(inputs); }
  void read(double* mean, double* factor) override { active_->read(mean, factor); }
  [[nodiscard]] bool diverged() const override { return active_->diverged(); }
  [[nodiscard]] Events events() const override { return engine_->events(); }

 private:
  /// The prior is wide against the noise. For the rates, its time scale is the step, or the time
  /// in which the driving noise moves the position by one noise width, whichever is shorter.
  void widen(std::size_t axis) {
    const Model& m = model();
    const double width = widths_[axis];
    const double exponent = 1 / (2 * static_cast<double>(m.order) - 1);
    const double time = m.q > 0 ? std::min(m.dt, std::pow(width * width / m.q, exponent)) : m.dt;
    double sd = 1e4 * width;
    for (std::size_t state = axis; state < m.states; state += m.outputs) {
      start_factor_[state * m.states + state] = sd * sd;
      sd /= time;
    }
  }

  /// Once the prediction of every position is about as sharp as a reading, or after many readings.
  void hand_over_if_narrow(const double* readings) {
    constexpr int most_helped_updates = 20;
    helper_->read(mean_.data(), factor_.data());
    bool narrow = helped_updates_ >= static_cast<int>(model().order);
    bool read = false;
    for (std::size_t axis = 0; axis < widths_.size(); ++axis) {
      narrow = narrow && factor_[axis * model().states + axis] <= 4 * widths_[axis] * widths_[axis];
      read = read || !std::isnan(readings[axis]);
    }
    helped_updates_ += read && unanchored_ == 0 ? 1 : 0;
    if (narrow || helped_updates_ > most_helped_updates) {
      active_ = engine_.get();
      active_->assign(mean_.data(), factor_.data());
    }
  }

  std::unique_ptr<Engine> engine_;
  std::unique_ptr<Engine> helper_;
  Engine* active_;
  std::vector<double> medians_;
  std::vector<double> widths_;
  std::vector<double> start_factor_;
  std::vector<bool> anchored_;
  std::size_t unanchored_ = 0;
  int helped_updates_ = 0;
  std::vector<double> mean_;
  std::vector<double> factor_;
};

}  // namespace

std::unique_ptr<Engine> with_open_start(std::unique_ptr<Engine> engine,
                                        std::unique_ptr<Engine> helper,
                                        const std::vector<Noise>& noise) {
  return std::make_unique<OpenStart>(std::move(engine), std::move(helper), noise);
}

}  // namespace noiselens
