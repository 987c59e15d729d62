#include <algorithm>
#include <cmath>

#include "filter/locate.h"
#include "filter/start.h"
#include "filter/track_watch.h"
#include "model/factor.h"
#include "model/tangent.h"

namespace noiselens {
namespace {

static_assert(ranges_to_start <= most_rangings);

/// Finds the position from the latest ranges: at first, and whenever those agree with each other
/// far better than with the filter.
class RangeStart final : public Start {
 public:
  explicit RangeStart(const Stepper& stepper)
      : stepper_(stepper), model_(stepper.model()), start_(stepper.start()) {
    for (const Noise& noise : stepper.noise()) {
      const TrackWatch watch(noise);
      medians_.push_back(watch.median());
      widths_.push_back(std::hypot(noise.spread(), noise.sensor().wander));
      // Until a range arrives, all that is known is that nothing is.
      for (std::size_t axis = 0; axis < model_.axes && model_.starts_wide; ++axis) {
        start_.factor[axis * start_.size() + axis] = std::pow(1e4 * watch.width(), 2);
      }
    }
    rangings_.reserve(ranges_to_start);
    records_.reserve(ranges_to_start);
  }

  void begin(State& belief) override {
    belief = start_;
    row_ = 0;
    time_ = 0;
    abandoned_ = false;
    forget_ranges();
  }

  void settle() override { locked_ = true; }

  Placing place(const Step& step, State& belief) override {
    ++row_;
    time_ += step.transition.length;
    if (abandoned_) {
      forget_ranges();
    }
    const std::size_t before = seen_;
    for (const Reading& reading : step.readings) {
      if (!std::isnan(reading.value) && reading.output < model_.outputs) {
        remember(reading, belief);
      }
    }
    if (locked_ || seen_ == before) {
      return Placing::unchanged;
    }
    const Fix fix = locate(rangings_);
    const std::size_t anchors = distinct_anchors();
    locked_ = (fix.unique && anchors > model_.axes && seen_ >= 3 * (model_.axes + 1)) ||
              (anchors >= model_.axes && seen_ >= ranges_to_start);
    adopt(fix, belief);
    return Placing::consumed;
  }

  void recover(Readings /*readings*/, State& belief, std::vector<Restart>& restarts) override {
    if (abandoned_) {
      abandoned_ = false;
      restarts.push_back({});
    }
    if (!locked_ || records_.empty() || seen_ < next_check_ || !model_.starts_wide) {
      return;
    }
    next_check_ = seen_ + ranges_to_start;
    // The error that two in five of the ranges exceed: one blocked anchor in four does not move it.
    std::array<double, ranges_to_start> errors{};
    std::ranges::transform(records_, errors.begin(), &Record::error);
    std::sort(errors.data(), errors.data() + records_.size());
    const double error = errors[records_.size() * 3 / 5];
    if (error < 5) {
      last_agreed_ = row_;
      return;
    }
    const Fix fix = locate(rangings_);
    if (fix.unique && 3 * fix.misfit < error) {
      restarts.push_back({0, row_ - last_agreed_});
      adopt(fix, belief);
    }
  }

  void abandon(std::size_t /*axis*/) override { abandoned_ = true; }

  [[nodiscard]] bool forgets(std::size_t /*axis*/, std::size_t /*state*/) const override {
    return true;
  }

  [[nodiscard]] bool reads(std::size_t /*axis*/, std::size_t /*output*/) const override {
    return true;
  }

  bool narrow(Readings /*readings*/, const State& /*belief*/) override {
    return locked_ && seen_ >= fixed_at_ + ranges_to_start;
  }

 private:
  struct Record {
    double time;
    double error;  ///< of the filter's prediction, in widths
  };

  void forget_ranges() {
    rangings_.clear();
    records_.clear();
    seen_ = 0;
    locked_ = false;
  }

  /// In place of the oldest range, or of its own anchor's oldest if that has many.
  void remember(const Reading& reading, const State& belief) {
    const Anchor& anchor = stepper_.anchor(reading.output);
    const Sensor& sensor = reading.noise->sensor();
    const double scale = reading.scale * std::pow(1 + std::abs(reading.value), sensor.growth);
    const Ranging ranging{anchor, (reading.value - scale * medians_[reading.output]) / sensor.gain,
                          scale * widths_[reading.output] / std::abs(sensor.gain)};
    const double error = ranging.distance - anchor.distance(belief.mean.data());
    const Record record{time_, locked_ ? std::abs(error) / ranging.width : 0};
    ++seen_;
    const auto same =
        static_cast<std::size_t>(std::ranges::count(rangings_, anchor, &Ranging::anchor));
    const bool crowded = same >= ranges_to_start / 4;
    if (!crowded && rangings_.size() < ranges_to_start) {
      rangings_.push_back(ranging);
      records_.push_back(record);
      return;
    }
    std::size_t oldest = 0;
    while (crowded && rangings_[oldest].anchor != anchor) {
      ++oldest;
    }
    const auto place = static_cast<std::ptrdiff_t>(oldest);
    std::shift_left(rangings_.begin() + place, rangings_.end(), 1);
    std::shift_left(records_.begin() + place, records_.end(), 1);
    rangings_.back() = ranging;
    records_.back() = record;
  }

  [[nodiscard]] std::size_t distinct_anchors() const {
    std::size_t count = 0;
    for (const Ranging& each : rangings_) {
      count += &*std::ranges::find(rangings_, each.anchor, &Ranging::anchor) == &each ? 1 : 0;
    }
    return count;
  }

  /// The fix ignores the motion during its ranges, so its covariance is widened. The rates are as
  /// wide as would have gone unseen in that time.
  void adopt(const Fix& fix, State& belief) {
    const std::size_t n = belief.size();
    const std::size_t axes = model_.axes;
    const double span = std::max(time_ - records_.front().time, model_.dt);
    const double blur = std::max(fix.misfit, 1.0) * rangings_.back().width;
    belief = start_;
    std::array<double, 9> position{};
    for (std::size_t i = 0; i < axes; ++i) {
      belief.mean[i] = locked_ ? fix.position[i] : fix.centre[i];
      for (std::size_t j = 0; j <= i; ++j) {
        position[i * axes + j] =
            4 * fix.covariance[i * 3 + j] + (locked_ ? 0 : fix.spread[i * 3 + j]);
      }
      position[i * axes + i] += blur * blur;
    }
    factorize_in_place(position.data(), axes);
    std::ranges::fill(std::span(belief.factor).first(model_.states * n), 0.0);
    for (std::size_t axis = 0; axis < axes; ++axis) {
      std::copy_n(&position[axis * axes], axes, &belief.factor[axis * n]);
      double sd = 10 * blur;
      for (std::size_t state = axis + axes; state < model_.states; state += axes) {
        sd /= span;
        belief.factor[state * n + state] = sd * sd;
      }
    }
    for (Record& record : records_) {
      record.error = 0;
    }
    fixed_at_ = seen_;
    last_agreed_ = row_;
    next_check_ = seen_ + ranges_to_start;
  }

  const Stepper& stepper_;
  const Model& model_;
  State start_;
  std::vector<double> medians_;  ///< of each output's noise
  std::vector<double> widths_;
  std::vector<Ranging> rangings_;  ///< the oldest first
  std::vector<Record> records_;    ///< one for each of those
  std::size_t row_ = 0;
  double time_ = 0;
  std::size_t seen_ = 0;  ///< ranges since the start
  std::size_t fixed_at_ = 0;
  std::size_t last_agreed_ = 0;  ///< the last row at which the filter explained the ranges
  std::size_t next_check_ = 0;
  bool locked_ = false;
  bool abandoned_ = false;
};

}  // namespace

std::unique_ptr<Start> make_range_start(const Stepper& stepper) {
  return std::make_unique<RangeStart>(stepper);
}

}  // namespace noiselens
