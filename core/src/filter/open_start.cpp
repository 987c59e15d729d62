#include "filter/open_start.h"

#include <algorithm>
#include <cmath>

#include "filter/track_watch.h"

namespace noiselens {
namespace {

class OpenStart final : public Engine {
 public:
  OpenStart(std::unique_ptr<Engine> engine, std::unique_ptr<Engine> helper,
            const std::vector<Noise>& noise, bool watched)
      : Engine(engine->model()),
        engine_(std::move(engine)),
        helper_(std::move(helper)),
        active_(engine_.get()),
        watched_(watched),
        start_factor_(model().p0_factor),
        anchored_(model().outputs),
        mean_(model().states),
        factor_(start_factor_.size()) {
    for (std::size_t axis = 0; axis < noise.size(); ++axis) {
      watches_.emplace_back(noise[axis]);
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
    restarts_ = 0;
    for (TrackWatch& watch : watches_) {
      watch.reset();
    }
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
        mean_[axis] = readings[axis] - watches_[axis].median();
        active_->assign(mean_.data(), factor_.data());
        anchored_[axis] = true;
        --unanchored_;
      }
    }
  }

  void update(const double* readings) override {
    anchor(readings);
    if (watched_) {
      restart_lost_axes(readings);
    }
    if (active_ == helper_.get()) {
      hand_over_if_narrow(readings);
    }
    active_->update(readings);
  }

  void assign(const double* mean, const double* factor) override { active_->assign(mean, factor); }
  void predict(std::span<const double> inputs) override { active_->predict(inputs); }
  void read(double* mean, double* factor) override { active_->read(mean, factor); }
  [[nodiscard]] bool diverged() const override { return active_->diverged(); }

  [[nodiscard]] Events events() const override {
    Events events = engine_->events();
    events.restarts = restarts_;
    return events;
  }

 private:
  /// The prior is wide against the noise. For the rates, its time scale is the step, or the time
  /// in which the driving noise moves the position by one noise width, whichever is shorter.
  void widen(std::size_t axis) {
    const Model& m = model();
    const double width = watches_[axis].width();
    const double exponent = 1 / (2 * static_cast<double>(m.order) - 1);
    const double time =
        m.q[axis] > 0 ? std::min(m.dt, std::pow(width * width / m.q[axis], exponent)) : m.dt;
    double sd = 1e4 * width;
    for (std::size_t state = axis; state < m.states; state += m.outputs) {
      start_factor_[state * m.states + state] = sd * sd;
      sd /= time;
    }
  }

  void restart_lost_axes(const double* readings) {
    const std::size_t n = model().states;
    active_->read(mean_.data(), factor_.data());
    for (std::size_t axis = 0; axis < watches_.size(); ++axis) {
      if (std::isnan(readings[axis]) ||
          !watches_[axis].lost(readings[axis] - mean_[axis], factor_[axis * n + axis])) {
        continue;
      }
      for (std::size_t state = axis; state < n; state += watches_.size()) {
        mean_[state] = state == axis ? readings[axis] - watches_[axis].median() : 0;
        for (std::size_t other = 0; other < n; ++other) {
          factor_[state * n + other] = factor_[other * n + state] =
              start_factor_[state * n + other];
        }
      }
      active_ = helper_ ? helper_.get() : engine_.get();
      active_->assign(mean_.data(), factor_.data());
      watches_[axis].reset();
      helped_updates_ = 0;
      ++restarts_;
    }
  }

  /// Once the prediction of every position is about as sharp as a reading, or after many readings.
  void hand_over_if_narrow(const double* readings) {
    constexpr int most_helped_updates = 20;
    helper_->read(mean_.data(), factor_.data());
    bool narrow = helped_updates_ >= static_cast<int>(model().order);
    bool read = false;
    for (std::size_t axis = 0; axis < watches_.size(); ++axis) {
      narrow = narrow &&
               factor_[axis * model().states + axis] <= std::pow(2 * watches_[axis].width(), 2);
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
  bool watched_;
  std::vector<TrackWatch> watches_;
  std::int64_t restarts_ = 0;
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
                                        const std::vector<Noise>& noise, bool watched) {
  return std::make_unique<OpenStart>(std::move(engine), std::move(helper), noise, watched);
}

}  // namespace noiselens
