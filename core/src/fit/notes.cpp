#include "fit/notes.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "fit/method.h"
#include "fit/sample.h"
#include "noiselens/estimate.h"
#include "track/diagnostics.h"

namespace noiselens {
namespace {

/// The strongest autocorrelation at a short lag, if it is both large and beyond chance. It is taken
/// of probabilities, so that a few outliers cannot make or hide it.
std::optional<double> strong_autocorrelation(std::span<const double> probabilities) {
  Autocorrelation correlation;
  for (const double probability : probabilities) {
    correlation.add(probability - 0.5);
  }
  double strongest = 0;
  for (std::size_t lag = 1; lag <= 3; ++lag) {
    strongest =
        std::abs(correlation.at(lag)) > std::abs(strongest) ? correlation.at(lag) : strongest;
  }
  const double chance = 3.5 / std::sqrt(static_cast<double>(probabilities.size()));
  return std::abs(strongest) > std::max(0.25, chance) ? std::optional(strongest) : std::nullopt;
}

}  // namespace

std::vector<std::string> fit_notes(const Scenario& fitted, const Log& log,
                                   const std::vector<std::vector<double>>& errors,
                                   const std::stop_token& stop) {
  std::vector<std::string> notes;
  const bool blind = errors.empty();
  Series pit;
  if (blind) {
    notes.emplace_back(
        "Without truth the noise's location cannot be identified, so its main mode is pinned at "
        "0. A constant bias of the sensor stays in the estimates.");
    pit = estimate(fitted, "moment", log, {.stop = stop}).pit;
  }
  for (std::size_t output = 0; output < log.readings.width; ++output) {
    const std::string name = readings_name(output, log.readings.width);
    const Noise noise(fitted.noise[output]);
    std::vector<double> probabilities = blind ? present(pit.column(output)) : errors[output];
    if (!blind) {
      std::ranges::transform(probabilities, probabilities.begin(),
                             [&](double error) { return noise.cdf(error); });
    }
    if (const auto correlation = strong_autocorrelation(probabilities)) {
      notes.push_back("The errors of " + name + " are strongly autocorrelated (" +
                      number_text(*correlation, 2) +
                      "), but the model takes them as independent. Expect the reported "
                      "uncertainty to be too small.");
    }
    const double step = resolution(present(log.readings.column(output)));
    if (step > core_width(noise)) {
      notes.push_back("The noise is finer than the steps of " + number_text(step, 3) + " in " +
                      name + ", so no peak was made narrower than half a step.");
    }
  }
  return notes;
}

}  // namespace noiselens
