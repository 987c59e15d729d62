#pragma once

#include <cstdint>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "filter/estimator.h"
#include "noiselens/scenario.h"
#include "track/log_rows.h"
#include "track/smoother.h"

namespace noiselens {

/// How a filter is taken over a log.
struct Pass {
  Detail detail = Detail::none;
  bool to_smooth = false;  ///< whether `Track::smooth` will follow
  std::uint64_t seed = 1;
  std::stop_token stop{};
};

/// One filter on one model, over logs whose rows have been checked. Studies, fits and commands all
/// run their filters through it.
class Track {
 public:
  /// These throw `InputError` or `NotApplicable`.
  Track(const Scenario& scenario, std::string_view filter, const LogLayout& layout = {});
  Track(Model model, const std::vector<Noise>& noise, std::string_view filter,
        const Settings& options, const LogLayout& layout);

  [[nodiscard]] const Model& model() const { return stepper_.model(); }
  [[nodiscard]] const Stepper& stepper() const { return stepper_; }
  [[nodiscard]] Estimator& estimator() { return estimator_; }
  [[nodiscard]] const Estimator& estimator() const { return estimator_; }

  /// Before the first row of a log, or of a stretch that stands alone.
  void begin(std::uint64_t seed);

  const Outcome& take(const LogRow& row, Detail detail) {
    if (row.time) {
      stepper_.set_length(last_time_ ? *row.time - *last_time_ : model().first_length());
      last_time_ = row.time;
    }
    stepper_.set_row(row);
    return estimator_.step(stepper_.step(), detail);
  }

  /// A step of the model's own length without readings. The last row's other values hold.
  const Outcome& coast(Detail detail);

  /// Takes the rows, and calls `visit(row, outcome)` after each until it returns false. Throws
  /// `Cancelled`, or a `NotANumber` that names the row.
  template <class Visit>
  void take(LogRows& rows, RowRange range, const Pass& pass, const Visit& visit) {
    for (std::size_t row = range.first; row < range.end; ++row) {
      if (pass.stop.stop_requested()) {
        throw Cancelled();
      }
      const Outcome* outcome = nullptr;
      try {
        outcome = &take(rows[row], pass.detail);
      } catch (const NotANumber& error) {
        refuse_row(row, error);
      }
      if (!visit(row, *outcome)) {
        return;
      }
      if (pass.to_smooth) {
        keep(row, *outcome);
      }
    }
  }

  /// The same over a whole log, from its start.
  template <class Visit>
  void filter(LogRows& rows, const Pass& pass, const Visit& visit) {
    begin(pass.seed);
    if (pass.to_smooth && !estimator_.kind().keeps_hypotheses) {
      smoother().reserve(rows.size());
    }
    take(rows, {0, rows.size()}, pass, visit);
  }

  /// After `filter`, gives `sink` each of those rows' smoothed belief, in any order.
  void smooth(LogRows& rows, const Pass& pass, const Smoother::Sink& sink);

  /// The belief, with the states of the sensors' wander. Valid until the next call.
  StateView belief() {
    estimator_.read(belief_);
    return belief_;
  }

  /// The part of a belief that is about the model's own states. Valid until the next call.
  StateView own(StateView belief);

  /// A row's readings as the filter gets them. It must not be called between rows of a run.
  Readings readings_of(const LogRow& row);

 private:
  /// What is to be done otherwise when the log is filtered anew.
  struct Repair {
    std::size_t axis;
    RowRange skipped;  ///< if it is empty, the axis restarts at its end
  };

  [[noreturn]] static void refuse_row(std::size_t row, const NotANumber& error);
  Smoother& smoother();
  void keep(std::size_t row, const Outcome& outcome);
  void keep_belief(const Outcome& outcome);
  [[nodiscard]] bool full();
  LogRow repaired(LogRow row, std::size_t index, std::span<const Repair> repairs);

  Stepper stepper_;
  Settings options_;
  Estimator estimator_;
  std::optional<double> last_time_;
  State belief_;
  State own_;
  std::vector<double> values_;  ///< of a row that is not the log's own

  std::optional<Smoother> smoother_;
  Hypotheses hypotheses_;
  std::vector<std::size_t> forgotten_;
  std::vector<Repair> repairs_;
  std::size_t taken_rows_ = 0;
};

}  // namespace noiselens
