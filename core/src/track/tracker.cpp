#include "track/tracker.h"

#include "base/limits.h"
#include "model/row_checks.h"
#include "scenario/parts.h"
#include "track/diagnosis.h"

namespace noiselens {

struct Tracker::Run {
  Run(const Scenario& scenario, std::string_view filter, const LogRow& first)
      : track(scenario, filter,
              {first.anchor.size(), first.source ? std::size_t{limits::wandering_sources} : 0}),
        diagnosis(track) {
    track.begin(scenario.study.seed);
  }

  Track track;
  Diagnosis diagnosis;
  std::optional<double> last_time;
  bool diverged = false;
};

Tracker::Tracker(Scenario scenario, std::string_view filter)
    : scenario_(std::move(scenario)), filter_(filter) {
  // The model waits for the first row, but a filter that does not apply is refused now.
  const std::unique_ptr<Engine> applies =
      make_engine(filter, {1, filter_noise(scenario_), filter_options(scenario_, filter)});
}

Tracker::~Tracker() = default;

const EstimateRow* Tracker::feed(const LogRow& row) {
  if (!run_) {
    run_ = std::make_unique<Run>(scenario_, filter_, row);
  }
  check_row(run_->track.model(), row);
  if (run_->diverged) {
    return nullptr;
  }
  if (row.time) {
    check_step_length(*row.time - run_->last_time.value_or(*row.time));
    run_->last_time = row.time;
  }
  const EstimateRow* estimate = run_->diagnosis.add(row, run_->track.take(row, Detail::all));
  run_->diverged = estimate == nullptr;
  return estimate;
}

const EstimateRow* Tracker::forecast() { return run_ ? run_->diagnosis.forecast() : nullptr; }

RunSummary Tracker::summary() const { return run_ ? run_->diagnosis.summary() : RunSummary{}; }

}  // namespace noiselens
