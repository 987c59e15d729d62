#include "fit/repeats.h"

#include <algorithm>
#include <cmath>

#include "fit/sample.h"

namespace noiselens {

Runs::Runs(std::span<const double> readings) {
  for (const double reading : readings) {
    if (values.empty() || reading != values.back()) {
      values.push_back(reading);
      lengths.push_back(0);
    }
    ++lengths.back();
  }
}

double Runs::change(double probability) const {
  std::vector<double> sizes = differences(values);
  std::ranges::transform(sizes, sizes.begin(), [](double size) { return std::abs(size); });
  return sample_quantile(sizes, probability);
}

bool Runs::finely_resolved() const {
  return values.size() >= 20 && change(0.5) > 2.5 * resolution(values);
}

std::size_t usual_hold(const Runs& runs) {
  if (!runs.finely_resolved()) {
    return 1;
  }
  const double usual = sample_median(runs.lengths);
  const bool regular = sample_quantile(runs.lengths, 0.8) <= 2 * usual &&
                       sample_quantile(runs.lengths, 0.2) >= usual - 1;
  return regular && usual <= 20 ? static_cast<std::size_t>(usual) : 1;
}

List find_rails(std::vector<double> sorted) {
  std::ranges::sort(sorted);
  const auto count = [&](double value) { return std::ranges::equal_range(sorted, value).size(); };
  const std::size_t lowest = count(sorted.front());
  const std::size_t highest = count(sorted.back());
  List rails;
  if (lowest + highest + 20 > sorted.size()) {
    return rails;
  }
  const auto inner = std::span(sorted).subspan(lowest, sorted.size() - lowest - highest);
  const std::size_t middling = count(inner[inner.size() / 2]);
  for (const auto& [value, next] :
       {std::pair(sorted.front(), inner.front()), std::pair(sorted.back(), inner.back())}) {
    if (4 * middling < inner.size() &&
        count(value) > std::max({4 * count(next), 2 * middling, 4 + sorted.size() / 200})) {
      rails.push_back(value);
    }
  }
  return rails;
}

bool exact_levels(std::span<const double> readings, const Runs& runs) {
  const auto [low, high] = std::ranges::minmax(readings);
  const bool two_levels = runs.change(0) >= high - low;
  const double step = 1.5 * (two_levels ? decimal_step(readings) : resolution(readings));
  std::size_t flickers = 0;
  for (std::size_t i = 1; i < runs.values.size(); ++i) {
    flickers += runs.lengths[i] < 3 && std::abs(runs.values[i] - runs.values[i - 1]) < step ? 1 : 0;
  }
  return flickers < 2 + runs.values.size() / 20 && (two_levels || runs.change(0.5) > step);
}

double decimal_step(std::span<const double> readings) {
  double step = 1;
  for (const double reading : readings) {
    while (std::abs(std::remainder(reading, step)) > 1e-12 * std::abs(reading)) {
      step /= 10;
    }
  }
  return step;
}

}  // namespace noiselens
