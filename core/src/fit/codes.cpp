#include "fit/codes.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <optional>
#include <set>

#include "fit/sample.h"

namespace noiselens {
namespace {

/// In usual changes from one reading to the next, which are about one s.d. of the noise.
constexpr double far_changes = 6;

/// All nines, or the top of a binary range, wherever the point stands: -999.9, 8190, 655.35.
bool is_sentinel(double value) {
  for (const double factor : {1.0, 10.0, 100.0, 1000.0}) {
    const double digits = std::abs(value) * factor;
    if (digits < 99 || digits > 1e18 || std::abs(digits - std::round(digits)) > 1e-6) {
      continue;
    }
    const auto whole = static_cast<std::uint64_t>(std::round(digits));
    const double decades = std::log10(static_cast<double>(whole + 1));
    const bool nines = std::abs(decades - std::round(decades)) < 1e-13;
    const bool binary = whole > 125 && std::bit_ceil(whole) - whole <= 2;
    return (factor == 1 || whole > 998) && (nines || binary);
  }
  return std::abs(value) > 1e18;
}

/// The commonest and the most extreme of the values that repeat: sentinels first, then the
/// farthest.
std::vector<Code> suspects(std::vector<double> sorted) {
  std::ranges::sort(sorted);
  std::vector<Code> repeated;
  for (auto first = sorted.begin(); first != sorted.end();) {
    const auto end = std::find_if(first, sorted.end(), [&](double each) { return each != *first; });
    if (end - first > 1) {
      repeated.push_back({*first, static_cast<std::size_t>(end - first)});
    }
    first = end;
  }
  constexpr std::ptrdiff_t few = 4;
  if (std::ssize(repeated) > 4 * few) {
    std::stable_sort(repeated.begin() + few, repeated.end() - few,
                     [](const Code& a, const Code& b) { return a.count > b.count; });
    repeated.erase(repeated.begin() + 3 * few, repeated.end() - few);
  }
  const double middle = sorted[sorted.size() / 2];
  std::ranges::stable_sort(repeated, std::greater(), [=](const Code& code) {
    return std::pair(is_sentinel(code.value), std::abs(code.value - middle));
  });
  return repeated;
}

/// A series with one value taken out of it.
struct Remainder {
  std::vector<double> readings;
  std::vector<std::size_t> places;  ///< of each run of that value, as the readings before it
  std::size_t in_long_runs = 0;

  Remainder(std::span<const double> all, double value) {
    constexpr std::size_t long_run = 8;
    std::size_t run = 0;
    for (const double reading : all) {
      run = reading == value ? run + 1 : 0;
      in_long_runs += run == long_run ? long_run : static_cast<std::size_t>(run > long_run);
      if (run == 0) {
        readings.push_back(reading);
      } else if (run == 1) {
        places.push_back(readings.size());
      }
    }
  }

  /// How far `value` usually lies outside the levels before and after it. A level that the signal
  /// passes through lies between them.
  [[nodiscard]] double distance(double value) const {
    constexpr std::size_t side = 5;
    const auto level = [this](std::size_t first) {
      const auto part = std::span(readings).subspan(std::min(first, readings.size() - side), side);
      return sample_median({part.begin(), part.end()});
    };
    std::vector<double> distances;
    for (std::size_t i = 0; i < places.size(); i += 1 + places.size() / 500) {
      const double before = level(places[i] - std::min(places[i], side));
      const double after = level(places[i]);
      distances.push_back(
          std::max({value - std::max(before, after), std::min(before, after) - value, 0.0}));
    }
    return sample_median(distances);
  }

  /// 0 if the readings hardly ever change.
  [[nodiscard]] double usual_change() const {
    std::vector<double> changes = differences(readings);
    std::erase(changes, 0.0);
    std::ranges::transform(changes, changes.begin(), [](double each) { return std::abs(each); });
    return changes.size() < 3 ? 0 : sample_median(changes);
  }

  /// The different spikes that land near `value`. Among many, a repeat is chance.
  [[nodiscard]] std::size_t rivals(double value, double reach, double spike) const {
    const std::vector<double> levels = rolling_median(readings, 5);
    std::set<double> near;
    for (std::size_t i = 0; i < readings.size(); ++i) {
      if (std::abs(readings[i] - value) < reach && std::abs(readings[i] - levels[i]) > spike) {
        near.insert(readings[i]);
      }
    }
    return near.size();
  }
};

std::optional<Code> as_code(Code suspect, const Remainder& rest) {
  if (rest.readings.size() < 5) {
    return std::nullopt;
  }
  const bool sentinel = suspect.sentinel = is_sentinel(suspect.value);
  suspect.runs = rest.places.size();
  const double change = rest.usual_change();
  const double distance = rest.distance(suspect.value);
  if (distance <= far_changes * change || (change == 0 && !sentinel)) {
    return std::nullopt;
  }
  const double low = sample_quantile(rest.readings, 0.05);
  const double high = sample_quantile(rest.readings, 0.95);
  const bool beyond = std::max(suspect.value - high, low - suspect.value) >
                      std::max(high - low, 2 * far_changes * change);
  suspect.lasting = 2 * rest.in_long_runs > suspect.count;
  // What a sensor reads for long, or most of the time, is more likely to be real.
  const std::size_t most = rest.readings.size() / (suspect.lasting ? 2 : 1);
  if ((suspect.lasting && !beyond) || (suspect.count > most && !(sentinel && beyond))) {
    return std::nullopt;
  }
  const std::size_t needed = sentinel || distance > 10 * far_changes * change ? 2 : 3;
  // One spike that lasts a few rows is no code, unless it looks like one.
  const std::size_t seen = sentinel || suspect.lasting ? suspect.count : suspect.runs;
  return seen >= needed + rest.rivals(suspect.value, 0.3 * distance, far_changes * change)
             ? std::optional(suspect)
             : std::nullopt;
}

}  // namespace

std::vector<Code> find_codes(std::span<const double> readings) {
  std::vector<Code> codes;
  std::vector<double> left(readings.begin(), readings.end());
  for (const Code& suspect : left.empty() ? codes : suspects(left)) {
    Remainder rest(left, suspect.value);
    if (const std::optional<Code> code = as_code(suspect, rest)) {
      codes.push_back(*code);
      left = std::move(rest.readings);
    }
  }
  return codes;
}

}  // namespace noiselens
