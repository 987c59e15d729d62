#pragma once

#include <QElapsedTimer>
#include <QObject>
#include <QTimer>
#include <cstdint>
#include <memory>

#include "ui/document/job_runner.h"
#include "ui/views/run.h"

namespace noiselens {

/// One simulated run of the scenario, and the step of it that is on show. It computes and plays
/// only while a page that follows it is shown.
class Playback : public QObject {
  Q_OBJECT

 public:
  Playback();

  void set_scenario(const Scenario& scenario);
  void set_watched(bool watched);

  /// Null while it is being computed, so it always belongs to the present scenario.
  [[nodiscard]] const std::shared_ptr<const Run>& run() const { return run_; }

  /// Why the run stays null, if it does.
  [[nodiscard]] const QString& failure() const { return failure_; }
  [[nodiscard]] JobRunner& runner() { return runner_; }

  /// Moves on to the study's next trial.
  void new_run();
  [[nodiscard]] std::int64_t trial() const { return trial_; }

  /// From 1 to `steps`.
  [[nodiscard]] int step() const { return step_; }
  [[nodiscard]] int steps() const { return steps_; }
  void set_step(int step);

  /// Pauses, and moves by so many steps.
  void nudge(int steps);

  /// Playing ends at the last step, and starts again from the first.
  [[nodiscard]] bool playing() const { return playing_; }
  void set_playing(bool playing);

  /// At 1, the run plays at `steps_per_second`.
  [[nodiscard]] double speed() const { return speed_; }
  void set_speed(double speed);
  static constexpr double steps_per_second = 36;

 signals:
  /// The run has arrived, has become null, or has failed.
  void run_changed();
  void step_changed();
  void controls_changed();

 private:
  void compute();
  void tick();
  void time_ticks();

  Scenario scenario_;
  std::shared_ptr<const Run> run_;
  QString failure_;
  std::int64_t trial_ = 0;
  int step_ = 1;
  int steps_ = 1;
  double speed_ = 1;
  double part_of_step_ = 0;
  bool playing_ = false;
  bool watched_ = false;
  QTimer timer_;
  QElapsedTimer since_tick_;
  JobRunner runner_{JobRunner::Pace::quick};
};

}  // namespace noiselens
