#include "ui/views/log_scores.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace noiselens {
namespace {

/// Of the values that are numbers.
class MeanOfKnown {
 public:
  void add(double value) {
    if (!std::isnan(value)) {
      sum_ += value;
      ++count_;
    }
  }

  [[nodiscard]] std::optional<double> mean() const {
    return count_ > 0 ? std::optional(sum_ / count_) : std::nullopt;
  }

  [[nodiscard]] std::optional<double> root() const {
    return count_ > 0 ? std::optional(std::sqrt(sum_ / count_)) : std::nullopt;
  }

 private:
  double sum_ = 0;
  double count_ = 0;
};

double shorter_way(double difference, double period) {
  return period > 0 ? std::remainder(difference, period) : difference;
}

}  // namespace

std::vector<double> rolling_median(std::span<const double> readings, std::size_t window,
                                   bool centred) {
  std::vector<double> present;
  std::ranges::copy_if(readings, std::back_inserter(present),
                       [](double y) { return !std::isnan(y); });
  const std::size_t ahead = centred ? window / 2 : 0;
  std::vector<double> sorted;  // present[first] to present[end - 1]
  std::size_t first = 0;
  std::size_t end = 0;
  std::size_t seen = 0;
  std::vector<double> medians;
  medians.reserve(readings.size());
  for (const double reading : readings) {
    seen += std::isnan(reading) ? 0 : 1;
    for (; end < std::min(seen + ahead, present.size()); ++end) {
      sorted.insert(std::ranges::upper_bound(sorted, present[end]), present[end]);
    }
    for (; first + window < seen + ahead; ++first) {
      sorted.erase(std::ranges::lower_bound(sorted, present[first]));
    }
    const std::size_t count = sorted.size();
    medians.push_back(count == 0 ? NAN : std::midpoint(sorted[(count - 1) / 2], sorted[count / 2]));
  }
  return medians;
}

Score Yardstick::of_signal(std::span<const double> signal, std::span<const double> sd) const {
  MeanOfKnown square;
  MeanOfKnown inside;
  for (std::size_t row = 0; row < truth.size(); ++row) {
    const double error = shorter_way(signal[row] - truth[row], period);
    square.add(error * error);
    if (!sd.empty() && !std::isnan(error)) {
      inside.add(std::abs(error) <= deviations_95 * sd[row] ? 1 : 0);
    }
  }
  return {square.root(), inside.mean()};
}

std::optional<double> Yardstick::miss(std::span<const double> residuals, double centre) const {
  MeanOfKnown distance;
  bool first = true;  // Nothing predicts the first reading.
  for (std::size_t row = 0; row < residuals.size(); ++row) {
    if (!first && !is_exempt[row]) {
      distance.add(std::abs(shorter_way(residuals[row] - centre, period)));
    }
    first = first && std::isnan(readings[row]);
  }
  return distance.mean();
}

Score Yardstick::of_median(std::size_t window, bool centred) const {
  if (!truth.empty()) {
    return of_signal(rolling_median(readings, window, centred), {});
  }
  std::vector<double> residuals = rolling_median(readings, window, false);
  for (std::size_t row = residuals.size(); row-- > 1;) {
    residuals[row] = readings[row] - residuals[row - 1];
  }
  return {.miss = miss(residuals, 0)};
}

std::size_t Yardstick::best_window(bool centred, const std::stop_token& stop) const {
  std::size_t best = 3;
  double least = std::numeric_limits<double>::infinity();
  for (const std::size_t window : {3, 5, 7, 11, 15, 25, 41, 65, 101}) {
    if (stop.stop_requested()) {
      throw Cancelled();
    }
    const Score score = of_median(window, centred);
    if (const double error = score.rmse.value_or(score.miss.value_or(NAN)); error < least) {
      least = error;
      best = window;
    }
  }
  return best;
}

Score position_score(const Cleaned& cleaned, const Series& truth) {
  constexpr double chi_squared_95 = 5.991465;  // of two degrees of freedom
  const std::size_t axes = std::min(cleaned.mean.width, truth.width);
  MeanOfKnown square;
  MeanOfKnown inside;
  for (std::size_t row = 0; axes > 1 && row < truth.rows(); ++row) {
    const auto error = [&](std::size_t i) { return cleaned.mean.at(row, i) - truth.at(row, i); };
    const double x = error(0);
    const double y = error(1);
    square.add(x * x + y * y + (axes > 2 ? error(2) * error(2) : 0));
    const double xx = cleaned.covariance.at(row, 0);
    const double xy = cleaned.covariance.at(row, 1);
    const double yy = cleaned.covariance.at(row, cleaned.mean.width);
    const double distance = (yy * x * x - 2 * xy * x * y + xx * y * y) / (xx * yy - xy * xy);
    if (!std::isnan(distance)) {
      inside.add(distance <= chi_squared_95 ? 1 : 0);
    }
  }
  return {square.root(), inside.mean()};
}

}  // namespace noiselens
