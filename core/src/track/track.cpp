#include "track/track.h"

#include <algorithm>

#include "scenario/parts.h"

namespace noiselens {
namespace {

std::string named_or_own(const Scenario& scenario, std::string_view filter) {
  return filter.empty() ? preferred_filter(scenario) : std::string(filter);
}

}  // namespace

Track::Track(const Scenario& scenario, std::string_view filter, const LogLayout& layout)
    : Track(make_model(scenario.system), filter_noise(scenario), named_or_own(scenario, filter),
            filter_options(scenario, named_or_own(scenario, filter)), layout) {}

Track::Track(Model model, const std::vector<Noise>& noise, std::string_view filter,
             const Settings& options, const LogLayout& layout)
    : stepper_(std::move(model), noise, layout),
      options_(options),
      estimator_(filter, stepper_, options),
      belief_(stepper_.size()),
      own_(stepper_.model().states),
      values_(stepper_.model().outputs),
      hypotheses_(stepper_.size()) {}

void Track::begin(std::uint64_t seed) {
  estimator_.begin(seed);
  stepper_.set_length(model().dt);
  last_time_.reset();
  repairs_.clear();
  taken_rows_ = 0;
  if (smoother_) {
    smoother_->clear();
  }
}

const Outcome& Track::coast(Detail detail) {
  std::ranges::fill(values_, Judgement::missing);
  stepper_.set_length(model().dt);
  stepper_.set_values(values_);
  return estimator_.step(stepper_.step(), detail);
}

void Track::refuse_row(std::size_t row, const NotANumber& error) {
  throw NotANumber("row " + std::to_string(row + 1) + ": " + error.what());
}

StateView Track::own(StateView belief) {
  if (own_.size() == belief_.size()) {
    return belief;
  }
  own_.take(belief, belief_.size());
  return own_;
}

Readings Track::readings_of(const LogRow& row) {
  stepper_.set_row(row);
  return stepper_.readings();
}

// Hypotheses take several times the memory of the result, so a long log's are smoothed in blocks.
bool Track::full() {
  constexpr std::size_t most_bytes = 32U << 20U;
  constexpr std::size_t shortest_block = 20'000;
  return estimator_.kind().keeps_hypotheses && smoother().bytes() > most_bytes &&
         smoother().rows() > shortest_block;
}

Smoother& Track::smoother() {
  if (!smoother_) {
    smoother_.emplace(stepper_.size(), estimator_.kind().keeps_hypotheses
                                           ? make_backward_filter(stepper_, options_)
                                           : nullptr);
  }
  return *smoother_;
}

void Track::keep(std::size_t row, const Outcome& outcome) {
  taken_rows_ = row + 1;
  for (const Restart& restart : outcome.restarts) {
    const std::size_t lost = row - restart.lost_rows;
    repairs_.push_back({restart.axis, {lost - restart.doubted_rows, lost}});
  }
  if (repairs_.empty() && !full()) {
    keep_belief(outcome);
  }
}

void Track::keep_belief(const Outcome& outcome) {
  forgotten_.clear();
  for (const Restart& restart : outcome.restarts) {
    for (std::size_t state = 0; state < stepper_.size(); ++state) {
      if (estimator_.start()->forgets(restart.axis, state)) {
        forgotten_.push_back(state);
      }
    }
  }
  estimator_.read_hypotheses(hypotheses_);
  smoother().keep(hypotheses_, forgotten_);
}

LogRow Track::repaired(LogRow row, std::size_t index, std::span<const Repair> repairs) {
  std::ranges::copy(row.readings, values_.begin());
  row.readings = values_;
  for (const Repair& repair : repairs) {
    if (repair.skipped.first > index) {
      break;
    }
    if (repair.skipped.size() == 0 && repair.skipped.end == index) {
      estimator_.start()->abandon(repair.axis);
    }
    for (std::size_t output = 0; output < values_.size() && index < repair.skipped.end; ++output) {
      if (estimator_.start()->reads(repair.axis, output)) {
        values_[output] = Judgement::missing;
      }
    }
  }
  return row;
}

// A filter restarts only once it is sure that it is lost, and until then it is wrong. With
// hindsight it restarts where it was lost, or skips the readings that misled it.
void Track::smooth(LogRows& rows, const Pass& pass, const Smoother::Sink& sink) {
  const std::size_t count = taken_rows_;
  if (count == 0) {
    return;
  }
  const auto transitions = [&](std::size_t row) -> const Transition& {
    if (pass.stop.stop_requested()) {
      throw Cancelled();
    }
    if (rows[row].time) {
      stepper_.set_length(rows.step_length(row));
    }
    stepper_.set_row(rows[row]);
    return stepper_.transition();
  };
  if (smoother().rows() < count) {
    std::vector<Repair> repairs = repairs_;
    std::ranges::stable_sort(repairs, {}, [](const Repair& each) { return each.skipped.first; });
    std::span<const Repair> ahead = repairs;
    begin(pass.seed);
    for (std::size_t row = 0; row < count; ++row) {
      if (pass.stop.stop_requested()) {
        throw Cancelled();
      }
      while (!ahead.empty() && ahead.front().skipped.end < row) {
        ahead = ahead.subspan(1);
      }
      keep_belief(take(repaired(rows[row], row, ahead), Detail::none));
      if (full()) {
        smoother().release(smoother().rows() * 3 / 4, transitions, sink);
      }
    }
  }
  smoother().release(smoother().rows(), transitions, sink);
  stepper_.set_row(rows[count - 1]);  // for a forecast
}

}  // namespace noiselens
