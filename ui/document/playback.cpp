#include "ui/document/playback.h"

#include <algorithm>
#include <cmath>

namespace noiselens {

Playback::Playback() {
  timer_.setTimerType(Qt::PreciseTimer);
  connect(&timer_, &QTimer::timeout, this, &Playback::tick);
  connect(&runner_, &JobRunner::failed, this, [this](const QString& message) {
    failure_ = message;
    emit run_changed();
  });
}

void Playback::set_scenario(const Scenario& scenario) {
  scenario_ = scenario;
  trial_ = std::min(trial_, scenario.study.trials - 1);
  compute();
}

void Playback::set_watched(bool watched) {
  if (std::exchange(watched_, watched) != watched && !run_) {
    compute();
  }
  time_ticks();
}

void Playback::new_run() {
  ++trial_;
  compute();
}

void Playback::compute() {
  run_.reset();
  failure_.clear();
  time_ticks();
  emit run_changed();
  if (!watched_) {
    runner_.cancel();
    return;
  }
  runner_.start([this, scenario = scenario_, trial = trial_](const Job& job) {
    auto run = std::make_shared<const Run>(simulated_run(scenario, trial, job.stop()));
    job.deliver([this, run] {
      run_ = run;
      steps_ = static_cast<int>(run->rows());
      step_ = std::min(step_, steps_);
      time_ticks();
      emit run_changed();
      emit controls_changed();
    });
  });
}

void Playback::set_step(int step) {
  step = std::clamp(step, 1, steps_);
  if (std::exchange(step_, step) != step) {
    emit step_changed();
  }
}

void Playback::nudge(int steps) {
  set_playing(false);
  set_step(step_ + steps);
}

void Playback::set_playing(bool playing) {
  if (std::exchange(playing_, playing) == playing) {
    return;
  }
  if (playing && step_ == steps_) {
    set_step(1);
  }
  time_ticks();
  emit controls_changed();
}

void Playback::set_speed(double speed) {
  speed_ = speed;
  timer_.stop();
  time_ticks();
  emit controls_changed();
}

void Playback::time_ticks() {
  if (!playing_ || !watched_) {
    timer_.stop();
  } else if (!timer_.isActive()) {
    constexpr int shortest_frame_ms = 16;
    timer_.start(std::max(shortest_frame_ms, static_cast<int>(1000 / (steps_per_second * speed_))));
    since_tick_.start();
    part_of_step_ = 0;
  }
}

void Playback::tick() {
  // By the clock, so that a slow frame does not slow the run.
  const double seconds = std::min(0.5, static_cast<double>(since_tick_.restart()) / 1000);
  if (!run_) {
    return;
  }
  part_of_step_ += seconds * steps_per_second * speed_;
  const double whole = std::round(part_of_step_);
  part_of_step_ -= whole;
  set_step(step_ + static_cast<int>(whole));
  if (step_ == steps_) {
    set_playing(false);
  }
}

}  // namespace noiselens
