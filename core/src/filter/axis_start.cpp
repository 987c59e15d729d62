#include <algorithm>
#include <cmath>

#include "filter/belief.h"
#include "filter/start.h"
#include "filter/track_watch.h"
#include "model/factor.h"

namespace noiselens {
namespace {

/// Starts each axis from its first reading, with a wide prior.
class AxisStart final : public Start {
 public:
  AxisStart(const Stepper& stepper, bool watched)
      : stepper_(stepper),
        model_(stepper.model()),
        watched_(watched && model_.starts_wide),
        start_(stepper.start()),
        axes_(model_.axes),
        forgetting_(stepper.size()),
        mask_(start_.factor.size()),
        fresh_(stepper.size()) {
    for (std::size_t output = 0; output < model_.outputs; ++output) {
      watches_.emplace_back(stepper.noise()[output]);
      direct_axis_.push_back(only_position(model_.output_row(output)));
    }
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
      find_width(axis);
      if (model_.starts_wide) {
        widen(axis);
      }
    }
  }

  void begin(State& belief) override {
    belief = start_;
    unplaced_ = 0;
    for (Axis& axis : axes_) {
      axis.placed = !axis.read || !model_.starts_at_reading;
      axis.abandoned = false;
      unplaced_ += axis.placed ? 0 : 1;
    }
    set_stage(Stage::placing);
    helped_updates_ = 0;
    row_ = 0;
    for (TrackWatch& watch : watches_) {
      watch.reset(row_);
    }
  }

  void settle() override {
    for (Axis& axis : axes_) {
      axis.placed = true;
    }
    unplaced_ = 0;
    for (TrackWatch& watch : watches_) {
      watch.reset(row_);
    }
  }

  Placing place(const Step& step, State& belief) override {
    Placing placing = Placing::unchanged;
    for (std::size_t i = 0; i < step.readings.size() && unplaced_ > 0; ++i) {
      const Reading& reading = step.readings[i];
      for (std::size_t axis = 0; axis < axes_.size() && !std::isnan(reading.value); ++axis) {
        if (!axes_[axis].placed && reading.c[axis] != 0) {
          move_onto(reading, axis, belief);
          axes_[axis].placed = true;
          --unplaced_;
          placing = Placing::moved;
          break;
        }
      }
    }
    if (unplaced_ == 0) {
      set_stage(watched_ ? Stage::watching : Stage::finished);
    }
    return placing;
  }

  void recover(Readings readings, State& belief, std::vector<Restart>& restarts) override {
    ++row_;
    for (const Reading& reading : readings) {
      if (!watched_ || std::isnan(reading.value) || reading.output == model_.outputs ||
          !direct_axis_[reading.output]) {
        continue;
      }
      const std::size_t axis = *direct_axis_[reading.output];
      if (axes_[axis].abandoned || lost(reading, axis, belief)) [[unlikely]] {
        restarts.push_back(restart(reading, axis, belief));
      }
    }
  }

  void abandon(std::size_t axis) override { axes_[axis].abandoned = true; }

  [[nodiscard]] bool forgets(std::size_t axis, std::size_t state) const override {
    return state < model_.states && state % model_.axes == axis;
  }

  [[nodiscard]] bool reads(std::size_t axis, std::size_t output) const override {
    return direct_axis_[output] == axis;
  }

  bool narrow(Readings readings, const State& belief) override {
    constexpr std::size_t most_helped_updates = 20;
    bool sharp = helped_updates_ >= model_.order;
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
      sharp = sharp && variance_of(axis, belief) <= std::pow(2 * axes_[axis].width, 2);
    }
    const bool read = std::ranges::any_of(
        readings, [](const Reading& reading) { return !std::isnan(reading.value); });
    helped_updates_ += read && unplaced_ == 0 ? 1 : 0;
    return sharp || helped_updates_ > most_helped_updates;
  }

 private:
  struct Axis {
    double width = 0;   ///< of the noise, in the position's units
    bool read = false;  ///< whether any output reads its position
    bool placed = false;
    bool abandoned = false;
  };

  /// The axis whose position is all that this row of C reads.
  [[nodiscard]] std::optional<std::size_t> only_position(const double* c) const {
    const auto reads_state = [](double entry) { return entry != 0; };
    const auto axis = static_cast<std::size_t>(std::find_if(c, c + model_.states, reads_state) - c);
    return axis < model_.axes && std::count_if(c, c + model_.states, reads_state) == 1
               ? std::optional(axis)
               : std::nullopt;
  }

  static double variance_of(std::size_t state, const State& belief) {
    return covariance_entry(belief.factor.data(), belief.size(), state, state);
  }

  /// That of the widest sensor that reads the axis, or of the widest of all if none does.
  void find_width(std::size_t axis) {
    double widest = 0;
    for (const Reading& reading : stepper_.readings()) {
      const double width = watches_[reading.output].width();
      widest = std::max(widest, width);
      if (reading.c[axis] != 0) {
        axes_[axis].width = std::max(axes_[axis].width, width / std::abs(reading.c[axis]));
        axes_[axis].read = true;
      }
    }
    axes_[axis].width = axes_[axis].read ? axes_[axis].width : widest;
  }

  /// The prior is wide against the noise. For the rates, its time scale is the step, or the time
  /// in which the driving noise moves the position by one noise width, whichever is shorter.
  void widen(std::size_t axis) {
    const double width = axes_[axis].width;
    const double q = model_.q[axis];
    const double exponent = 1 / (2 * static_cast<double>(model_.order) - 1);
    const double time =
        q > 0 ? std::min(model_.dt, std::pow(width * width / q, exponent)) : model_.dt;
    double sd = 1e4 * width;
    for (std::size_t state = axis; state < model_.states; state += model_.axes) {
      start_.factor[state * start_.size() + state] = sd * sd;
      sd /= time;
    }
  }

  void move_onto(const Reading& reading, std::size_t axis, State& belief) const {
    const double median = reading.output < model_.outputs ? watches_[reading.output].median()
                                                          : reading.noise->quantile(0.5);
    belief.mean[axis] = 0;
    const Comparison rest = compare(reading, belief.mean.data(), belief.size());
    belief.mean[axis] = (reading.value - rest.predicted - rest.scale * median) / reading.c[axis];
  }

  /// A reading that agrees with the track clears the doubts of the axis's other sensors.
  bool lost(const Reading& reading, std::size_t axis, const State& belief) {
    TrackWatch& watch = watches_[reading.output];
    const Comparison now = compare(reading, belief.mean.data(), belief.size());
    const bool is_lost =
        watch.lost(row_, now, reading.c[axis] * reading.c[axis] * variance_of(axis, belief));
    for (std::size_t other = 0; other < watches_.size() && model_.outputs > model_.axes; ++other) {
      if (!watch.straying() && direct_axis_[other] == axis) {
        watches_[other].clear_doubt();
      }
    }
    return is_lost;
  }

  /// Forgetting is a prediction whose A keeps the other states, and whose Q is the wide prior.
  [[gnu::noinline]] Restart restart(const Reading& reading, std::size_t axis, State& belief) {
    const TrackWatch& watch = watches_[reading.output];
    const Restart made = axes_[axis].abandoned
                             ? Restart{axis}
                             : Restart{axis, row_ - watch.first_strayed(), watch.doubted_rows()};
    const std::size_t n = belief.size();
    for (std::size_t state = 0; state < n; ++state) {
      const std::size_t diagonal = state * n + state;
      mask_[diagonal] = forgets(axis, state) ? 0 : 1;
      fresh_.factor[diagonal] = forgets(axis, state) ? start_.factor[diagonal] : 0;
    }
    forgetting_.assign(belief);
    forgetting_.predict({mask_.data(), fresh_.mean.data(), fresh_.factor.data()});
    forgetting_.read(belief);
    move_onto(reading, axis, belief);
    for (std::size_t output = 0; output < watches_.size(); ++output) {
      if (reads(axis, output)) {
        watches_[output].reset(row_);
      }
    }
    axes_[axis].abandoned = false;
    helped_updates_ = 0;
    return made;
  }

  const Stepper& stepper_;
  const Model& model_;
  bool watched_;
  State start_;
  std::vector<Axis> axes_;
  std::vector<TrackWatch> watches_;  ///< for each output
  std::vector<std::optional<std::size_t>> direct_axis_;
  std::size_t row_ = 0;  ///< from 1
  std::size_t unplaced_ = 0;
  std::size_t helped_updates_ = 0;
  Belief<any_size> forgetting_;
  std::vector<double> mask_;
  State fresh_;
};

}  // namespace

std::unique_ptr<Start> make_axis_start(const Stepper& stepper, bool watched) {
  return std::make_unique<AxisStart>(stepper, watched);
}

}  // namespace noiselens
