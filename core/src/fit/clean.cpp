#include "noiselens/clean.h"

#include <algorithm>
#include <cmath>

#include "base/strings.h"
#include "fit/cleaned.h"
#include "fit/log_parts.h"
#include "fit/notes.h"
#include "fit/preparation.h"
#include "fit/repeats.h"
#include "fit/review.h"
#include "fit/sample.h"
#include "fit/treatment.h"
#include "noise/sensor.h"

namespace noiselens {
namespace {

/// Three readings go to find the start, and the rest are judged.
constexpr std::size_t fewest_to_fit = 5;

/// For readings that show no noise: a level that follows them, within their last digit. Of very
/// few, any change may be noise.
Finding as_they_are(const ScenarioForm& form, const Log& log) {
  const Channel& channel = form.channels.front();
  Sensor sensor;
  std::ranges::transform(channel.codes, std::back_inserter(sensor.codes), &Code::value);
  std::vector<double> readings = present(log.readings.values);
  std::erase_if(readings, [&](double reading) { return is_code(reading, sensor); });
  if (readings.empty()) {
    return {{}, "no readings", {}, {"There is nothing to clean."}};
  }
  const bool few = channel.count < fewest_to_fit;
  const auto [low, high] = std::ranges::minmax(readings);
  const double sd = std::max(
      {decimal_step(readings) / std::sqrt(12.0), channel.rounding, few ? (high - low) / 2 : 0});
  const double q =
      channel.constant ? 0 : 1e12 * (sd * sd + (high - low) * (high - low)) / form.model.dt;
  SystemSpec system{"random-walk", form.system.parameters};
  system.parameters["q"] = q;
  return {
      {system, {with_sensor({"gaussian", {{"variance", sd * sd}}}, sensor)}},
      (few                ? "only " + counted(channel.count, "reading")
       : channel.constant ? "a constant"
                          : "an exact curve") +
          describe_codes(form.channels),
      {std::string(few ? "So few readings cannot show their noise" : "The readings show no noise") +
       ", and are kept as they are."}};
}

/// A column without readings.
Cleaned nothing_cleaned(std::size_t rows) {
  Cleaned cleaned;
  for (Series* part : {&cleaned.mean, &cleaned.sd, &cleaned.residual, &cleaned.outlier}) {
    part->width = 1;
    part->values.assign(rows, part == &cleaned.outlier ? 0 : std::nan(""));
  }
  return cleaned;
}

/// Noise that is finer than the readings' steps does not dither them, so no mean removes their
/// rounding error, whose variance is step^2 / 12.
double undithered_rounding(const Fitted& fitted) {
  const double step = fitted.channels.front().step;
  const bool dithered = core_width(Noise(fitted.scenario.noise.front())) > 0.6 * step;
  return dithered || fitted.used_truth ? 0 : step / std::sqrt(12.0);
}

/// The log's readings share a state.
Cleaned clean_together(const SystemSpec& system, const Log& log, const FitOptions& options,
                       bool causal, Crew& crew) {
  const EstimateOptions pass{!causal, options.stop};
  Fitted fitted;
  {
    Fitter fitter(system, log, options);
    if (const std::optional<std::string> reason = fitter.obstacle(fewest_to_fit)) {
      if (!separable(system, log)) {
        throw InputError(*reason);
      }
      const Finding finding = as_they_are(fitter.form(), log);
      Cleaned cleaned = finding.scenario.noise.empty()
                            ? nothing_cleaned(log.readings.rows())
                            : cleaned_by(finding.scenario, "", channel_log(log, 0), pass);
      cleaned.findings = {finding};
      return cleaned;
    }
    const bool few = fitter.obstacle(least_readings).has_value();
    fitted = fitter.run(causal ? Aim::filtered_signal : Aim::smoothed_signal, crew);
    if (few) {
      fitted.notes.insert(fitted.notes.begin(),
                          "With so few readings, the noise and the band are only rough.");
    }
  }
  Treatment treatment{fitted.channels.front().hold > 1, std::move(fitted.scales)};
  const std::optional<Log> changed = treated(log, treatment);
  const Log& used = changed ? *changed : log;
  Cleaned cleaned = cleaned_by(fitted.scenario, "", used, pass);
  if (used.scales.width == 0 && cleaned.mean.width == 1) {
    treatment.rounding = undithered_rounding(fitted);
  }
  if (treatment.rounding > 0) {
    fitted.notes.emplace_back("The band includes the readings' rounding.");
  }
  const Review review(cleaned, used, fitted.channels);
  std::ranges::copy(review.warnings(), std::back_inserter(fitted.warnings));
  if (const std::size_t count =
          fitted.dynamics.steps ? brief_excursions(cleaned, fitted.channels) : 0;
      count > 0) {
    fitted.notes.push_back("The result follows " + counted(count, "brief excursion") +
                           " of up to about 15 rows. A fault of the sensor that lasts so long "
                           "cannot be told from the signal.");
  }
  complete(cleaned, log.readings.values, treatment);
  cleaned.findings = {{fitted.scenario, describe(fitted, log, review.outlier_share()), fitted.notes,
                       fitted.warnings, std::move(treatment)}};
  return cleaned;
}

}  // namespace

Cleaned clean(const Log& log, const CleanOptions& options) {
  const FitOptions fitting{options.family, options.threads, options.stop, options.progress,
                           options.jumps};
  Crew crew(fitting);
  const std::size_t width = log.readings.width;
  const bool apart = separable(options.system, log);
  prepare(options.system, log, options.jumps);  // checks the log as a whole
  if (std::ranges::all_of(log.readings.values, [](double each) { return std::isnan(each); })) {
    throw InputError("the log has no readings to clean: all of them are missing");
  }
  Cleaned all;
  if (width == 1 || !apart) {
    crew.begin_part(1);
    all = clean_together(options.system, log, fitting, options.causal, crew);
  }
  for (std::size_t channel = 0; channel < width && width > 1 && apart; ++channel) {
    crew.begin_part(1 / static_cast<double>(width));
    const Cleaned own = clean_together(channel_system(options.system), channel_log(log, channel),
                                       fitting, options.causal, crew);
    set_channel(all, channel, width, own);
    all.findings.push_back(own.findings.front());
  }
  crew.finish();
  return all;
}

}  // namespace noiselens
