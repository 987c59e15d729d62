#include <algorithm>
#include <cmath>
#include <utility>

#include "filter/locate.h"
#include "filter/start.h"
#include "filter/track_watch.h"
#include "model/factor.h"
#include "model/tangent.h"

namespace noiselens {
namespace {

static_assert(ranges_to_start <= most_rangings);

/// A range that is so many widths of the noise from its prediction speaks against the track.
constexpr double far_widths = 5;

/// Finds the position from the latest ranges: at first, and whenever those agree with each other
/// far better than with the filter.
class RangeStart final : public Start {
 public:
  explicit RangeStart(const Stepper& stepper)
      : stepper_(stepper), model_(stepper.model()), start_(stepper.start()) {
    double widest = 0;
    for (const Noise& noise : stepper.noise()) {
      const TrackWatch watch(noise);
      medians_.push_back(watch.median());
      widths_.push_back(std::hypot(noise.spread(), noise.sensor().wander));
      widest = std::max(widest, watch.width());
    }
    // Until a range arrives, all that is known is that nothing is.
    for (std::size_t state = 0; state < model_.states && model_.starts_wide; ++state) {
      const std::size_t derivative = state / model_.axes;
      const double sd = 1e4 * widest / std::pow(model_.dt, derivative);
      start_.factor[state * start_.size() + state] = sd * sd;
    }
    rangings_.reserve(ranges_to_start);
    records_.reserve(ranges_to_start);
  }

  void begin(State& belief) override {
    belief = start_;
    row_ = 0;
    time_ = 0;
    abandoned_ = false;
    confirmed_ = false;
    forget_ranges();
  }

  void settle() override {
    forget_ranges();
    locked_ = confirmed_ = true;
    next_check_ = ranges_to_start;
  }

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
    // One blocked anchor in four does not move the error that two in five of the ranges exceed.
    const std::size_t rank = records_.size() * 3 / 5;
    const auto agreeing = std::ranges::count_if(
        records_, [](const Record& record) { return record.error < far_widths; });
    if (std::cmp_greater(agreeing, rank)) {
      confirmed_ = true;
      return;
    }
    std::array<double, ranges_to_start> errors{};
    std::ranges::transform(records_, errors.begin(), &Record::error);
    std::sort(errors.data(), errors.data() + records_.size());
    const Fix fix = locate(rangings_);
    if (fix.unique && 3 * fix.misfit < errors[rank]) {
      restarts.push_back({0, row_ - first_strayed_, confirmed_ ? 0 : first_strayed_ - 1});
      confirmed_ = true;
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
    std::size_t order = 0;
    double time = 0;
    double error = 0;  ///< of the filter's prediction, in widths
  };

  void forget_ranges() {
    rangings_.clear();
    records_.clear();
    seen_ = 0;
    straying_ = 0;
    locked_ = false;
  }

  void remember(const Reading& reading, const State& belief) {
    const Anchor& anchor = stepper_.anchor(reading.output);
    const Sensor& sensor = reading.noise->sensor();
    const double scale = reading.scale * grown(reading.value, sensor.growth);
    const Ranging ranging{anchor, (reading.value - scale * medians_[reading.output]) / sensor.gain,
                          scale * widths_[reading.output] / std::abs(sensor.gain)};
    const double error = ranging.distance - anchor.distance(belief.mean.data());
    const Record record{seen_++, time_, locked_ ? std::abs(error) / ranging.width : 0};
    // Page's cumulative sum finds the row from which far ranges have been the rule.
    first_strayed_ = straying_ > 0 ? first_strayed_ : row_;
    straying_ = std::max(straying_ + (record.error < far_widths ? -2 : 3), 0);
    latest_ = place_for(anchor);
    rangings_[latest_] = ranging;
    records_[latest_] = record;
  }

  /// A new place, or that of the oldest range, or of the anchor's own oldest if it has many.
  std::size_t place_for(const Anchor& anchor) {
    std::size_t own_count = 0;
    std::size_t own_oldest = 0;
    for (std::size_t i = 0; i < rangings_.size(); ++i) {
      if (rangings_[i].anchor == anchor) {
        own_oldest =
            own_count == 0 || records_[i].order < records_[own_oldest].order ? i : own_oldest;
        ++own_count;
      }
    }
    if (own_count >= ranges_to_start / 4) {
      return own_oldest;
    }
    if (rangings_.size() == ranges_to_start) {
      return oldest();
    }
    rangings_.emplace_back();
    records_.emplace_back();
    return rangings_.size() - 1;
  }

  [[nodiscard]] std::size_t oldest() const {
    return static_cast<std::size_t>(std::ranges::min_element(records_, {}, &Record::order) -
                                    records_.begin());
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
    const double span = std::max(time_ - records_[oldest()].time, model_.dt);
    const double blur = std::max(fix.misfit, 1.0) * rangings_[latest_].width;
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
    straying_ = 0;
    first_strayed_ = row_;
    next_check_ = seen_ + ranges_to_start;
  }

  const Stepper& stepper_;
  const Model& model_;
  State start_;
  std::vector<double> medians_;  ///< of each output's noise
  std::vector<double> widths_;
  std::vector<Ranging> rangings_;
  std::vector<Record> records_;  ///< one for each of those
  std::size_t row_ = 0;
  double time_ = 0;
  std::size_t seen_ = 0;  ///< ranges since the start
  std::size_t fixed_at_ = 0;
  std::size_t latest_ = 0;  ///< the place of the newest range
  int straying_ = 0;
  std::size_t first_strayed_ = 0;  ///< a row, from 1
  std::size_t next_check_ = 0;
  bool locked_ = false;
  bool confirmed_ = false;  ///< whether the filter has ever explained the ranges
  bool abandoned_ = false;
};

}  // namespace

std::unique_ptr<Start> make_range_start(const Stepper& stepper) {
  return std::make_unique<RangeStart>(stepper);
}

}  // namespace noiselens
