#include "fit/review.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/strings.h"
#include "base/text.h"
#include "fit/patterns.h"
#include "fit/sample.h"

namespace noiselens {
namespace {

/// Empty too where next to nothing was removed.
std::optional<std::size_t> rhythm_of(std::span<const double> stretch, double unit) {
  std::vector<double> residuals(stretch.begin(), stretch.end());
  std::ranges::replace_if(
      residuals, [](double each) { return !std::isfinite(each); }, 0);
  const double mean =
      std::reduce(residuals.begin(), residuals.end()) / static_cast<double>(residuals.size());
  std::ranges::transform(residuals, residuals.begin(), [=](double each) { return each - mean; });
  if (std::ranges::none_of(residuals, [=](double each) { return std::abs(each) > unit; })) {
    return std::nullopt;
  }
  return repeating_lag(residuals);
}

/// Stretch by stretch, since a vibration may begin anywhere in a long log.
std::optional<std::size_t> first_rhythm(const std::vector<double>& residuals, double unit) {
  const std::size_t rows = std::min<std::size_t>(5000, residuals.size());
  std::optional<std::size_t> rhythm;
  for (std::size_t first = 0; first < residuals.size() && !rhythm; first += rows) {
    rhythm = rhythm_of(std::span(residuals).subspan(std::min(first, residuals.size() - rows), rows),
                       unit);
  }
  return rhythm;
}

}  // namespace

Review::Review(const Cleaned& cleaned, const Log& log, std::span<const Channel> channels) {
  for (std::size_t output = 0; output < log.readings.width; ++output) {
    const double unit = channels[output % channels.size()].ruler.unit;
    add_output(cleaned, log, output, unit);
    // Anchors and satellites take turns, and each has its own error.
    if (!rhythm_ && !cleaned.is_position && log.source.empty() && log.variables.width == 0) {
      rhythm_ = first_rhythm(cleaned.residual.column(output), unit);
    }
  }
  const std::vector<double>& means = cleaned.mean.values;
  const auto lost = std::ranges::find_if(means, [](double mean) { return !std::isfinite(mean); });
  if (lost != means.end()) {
    diverged_ = static_cast<std::size_t>(lost - means.begin()) / cleaned.mean.width;
    strayed_ = readings_;
  }
}

// The rolling median of the residuals does not lag behind a signal that moves.
void Review::add_output(const Cleaned& cleaned, const Log& log, std::size_t output, double unit) {
  constexpr std::size_t half_window = 10;
  constexpr double far_units = 4;
  std::vector<double> residuals;
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < cleaned.residual.rows(); ++row) {
    if (const double residual = cleaned.residual.at(row, output); !std::isnan(residual)) {
      residuals.push_back(residual / (log.scales.width > 0 ? log.scales.at(row, output) : 1));
      rows.push_back(row);
      outliers_ += cleaned.outlier.at(row, output) == 1 ? 1 : 0;
    }
  }
  readings_ += rows.size();
  const std::vector<double> medians = rolling_median(residuals, half_window);
  std::size_t run = 0;
  for (std::size_t i = 0; i < medians.size() && unit > 0; ++i) {
    run = std::abs(medians[i]) > far_units * unit ? run + 1 : 0;
    strayed_ += run > 0 ? 1 : 0;
    // A few such rows come by chance where outliers are common.
    stretches_ += run == half_window ? 1 : 0;
    if (run >= half_window && rows[i] + 1 - rows[i + 1 - run] > longest_.size()) {
      longest_ = {rows[i + 1 - run], rows[i] + 1};
    }
  }
}

double Review::share(std::size_t count) const {
  return static_cast<double>(count) / static_cast<double>(std::max<std::size_t>(readings_, 1));
}

std::vector<std::string> Review::warnings() const {
  std::vector<std::string> all;
  if (diverged_) {
    all.push_back("The filter diverged, so there is no result from row " +
                  std::to_string(*diverged_ + 1) + " on.");
  }
  if (outlier_share() > 0.5) {
    all.push_back("Most readings (" + number_text(100 * outlier_share(), 2) +
                  "%) were taken for outliers, so the result may follow the wrong ones.");
  }
  if (stretches_ > 0) {
    all.push_back(
        "On rows " + std::to_string(longest_.first + 1) + " to " + std::to_string(longest_.end) +
        (stretches_ > 1 ? ", and in " + counted(stretches_ - 1, "other place") + "," : "") +
        " the result is far from most of the readings. They were taken for a burst of "
        "errors; if they are real, the result is wrong there.");
  } else if (failed() && all.empty()) {
    all.emplace_back("The result is often far from the rolling median of the readings.");
  }
  if (rhythm_) {
    all.push_back("What was removed as noise repeats about every " + counted(*rhythm_, "row") +
                  ". If that is part of the signal, the result lacks it.");
  }
  return all;
}

std::size_t brief_excursions(const Cleaned& cleaned, std::span<const Channel> channels) {
  constexpr std::size_t half_window = 15;
  const std::vector<double> result = present(cleaned.mean.column(0));
  const std::vector<double> levels = rolling_median(result, half_window);
  std::vector<double> heights(result.size());
  std::ranges::transform(result, levels, heights.begin(),
                         [](double a, double b) { return std::abs(a - b); });
  const double least =
      6 * std::max(channels.front().ruler.unit, heights.empty() ? 0 : sample_median(heights));
  std::size_t count = 0;
  for (std::size_t row = half_window; row + half_window < result.size(); ++row) {
    const bool abrupt = std::abs(result[row] - result[row - 1]) > heights[row] / 3;
    // Beside a step on a slope, the result also leaves the median, but does not come back.
    const bool returns =
        std::abs(result[row + half_window] - result[row - half_window]) < heights[row] / 2;
    if (heights[row] > least && abrupt && returns) {
      ++count;
      row += half_window;
    }
  }
  return count;
}

}  // namespace noiselens
