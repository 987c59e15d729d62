#include "fit/calibration.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "fit/contest.h"
#include "fit/error_fit.h"
#include "fit/log_parts.h"
#include "fit/sample.h"
#include "fit/tuning.h"
#include "noise/sensor.h"
#include "track/true_errors.h"

namespace noiselens {
namespace {

/// More errors than these add time, and no digit that matters.
constexpr std::size_t most_errors = 10'000;

/// A reading whose truth is known.
struct Trial {
  double time;
  double truth;
  double reading;  ///< on the truth's turn, if it is an angle
  double scale;
};

/// Sensor after sensor, each so long after the last that their wanders are independent.
std::vector<Trial> trials_of(const Log& log, const Series& truths, const Model& model,
                             std::size_t channel, std::size_t channels) {
  const auto time = [&](std::size_t row) {
    return log.time.empty() || !model.timed() ? static_cast<double>(row) * model.dt
                                              : log.time[row] - log.time.front();
  };
  const double pause = 1e6 * model.dt + time(truths.rows() - 1);
  std::vector<Trial> trials;
  for (std::size_t output = channel; output < truths.width; output += channels) {
    for (std::size_t row = 0; row < truths.rows(); ++row) {
      const double truth = truths.at(row, output);
      const double error = log.readings.at(row, output) - truth;
      const auto sensor = log.source.empty() ? static_cast<double>(output) : log.source[row];
      if (std::isfinite(error)) {
        trials.push_back({time(row) + sensor * pause, truth,
                          truth + (model.period > 0 ? std::remainder(error, model.period) : error),
                          log.scales.width > 0 ? log.scales.at(row, output) : 1});
      }
    }
  }
  std::ranges::stable_sort(trials, {}, &Trial::time);
  std::vector<Trial> kept;
  for (const RowRange& stretch : spread_stretches(trials.size(), most_errors, 10, {})) {
    const auto part = std::span(trials).subspan(stretch.first, stretch.size());
    kept.insert(kept.end(), part.begin(), part.end());
  }
  return kept;
}

/// Each reading less gain times the truth, with its scale in full.
Log error_log(std::span<const Trial> trials, const Sensor& sensor) {
  Log log{.readings = {1}, .scales = {1}};
  for (const Trial& trial : trials) {
    const double output = sensor.gain * trial.truth;
    log.time.push_back(trial.time);
    log.readings.values.push_back(trial.reading - output);
    log.scales.values.push_back(trial.scale * std::pow(1 + std::abs(output), sensor.growth));
  }
  return log;
}

std::vector<double> scaled_errors(const Log& errors) {
  std::vector<double> scaled(errors.readings.values.size());
  std::ranges::transform(errors.readings.values, errors.scales.values, scaled.begin(),
                         std::divides());
  return scaled;
}

/// How many independent errors these are worth.
double effective_count(std::span<const double> errors) {
  const std::vector<double> shares = ranks(errors);
  double memory = 1;
  for (std::size_t lag = 1, width = 1; lag < errors.size() / 4; lag += width, width = 1 + lag / 4) {
    const double correlation = autocorrelation(shares, lag);
    if (correlation < 0.05) {
      break;
    }
    memory += 2 * correlation * static_cast<double>(width);
  }
  return static_cast<double>(errors.size()) / memory;
}

/// The median slope between readings far apart (Theil and Sen), or 1 if chance could give it.
double fitted_gain(std::vector<Trial> trials) {
  const std::vector<Trial> in_time = trials;
  std::ranges::stable_sort(trials, {}, &Trial::truth);
  std::vector<double> slopes;
  for (std::size_t eighths = 1; eighths < 8; ++eighths) {
    for (std::size_t i = 0, j = eighths * trials.size() / 8; j < trials.size(); ++i, ++j) {
      if (const double run = trials[j].truth - trials[i].truth; run > 0) {
        slopes.push_back((trials[j].reading - trials[i].reading) / run);
      }
    }
  }
  if (slopes.empty()) {
    return 1;
  }
  const double gain = sample_median(slopes);
  const std::vector<double> errors = error_log(in_time, {.gain = gain}).readings.values;
  const double reach =
      (trials[trials.size() * 9 / 10].truth - trials[trials.size() / 10].truth) / 2.56;
  const double effect = std::abs(gain - 1) * reach / sample_spread(errors);
  const bool clear = effect > std::max(0.25, 4 / std::sqrt(effective_count(errors)));
  return clear && gain > 0 ? std::round(gain * 1e6) / 1e6 : 1;
}

/// The power of the range under which a Student's t explains the errors best, if it clearly does.
double fitted_growth(std::span<const Trial> trials, Sensor sensor, Channel channel,
                     const std::stop_token& stop) {
  const NoiseForm robust = noise_forms("student-t").front();
  double best = 0;
  double most = -std::numeric_limits<double>::infinity();
  for (const double growth : {0.0, 0.25, 0.5, 0.75, 1.0}) {
    sensor.growth = growth;
    const Log log = error_log(trials, sensor);
    const std::vector<double> errors = scaled_errors(log);
    channel.step = 0;
    channel.measure(errors);
    double loglik = fit_errors(robust, errors, channel.ruler, stop).loglik;
    for (const double scale : log.scales.values) {
      loglik -= std::log(scale);
    }
    loglik -= growth > 0 ? 0.02 * static_cast<double>(errors.size()) + 3 : 0;
    best = loglik > most ? growth : best;
    most = std::max(most, loglik);
  }
  return best;
}

std::vector<Calibrated> white_fits(std::span<const double> errors, const Ruler& ruler,
                                   std::span<const NoiseForm> forms, Crew& crew) {
  std::vector<Calibrated> fits(forms.size());
  crew.each(forms.size(), 0.1, [&](std::size_t i) {
    const ErrorFit found = fit_errors(forms[i], errors, ruler, crew.stop());
    fits[i] = {found.noise, found.loglik, static_cast<int>(found.point.size()) + 1, found.point};
  });
  return fits;
}

/// The errors are the readings of a state that is known to be 0, and are fitted like any log.
std::vector<Calibrated> wandering_fits(const Log& log, const Channel& channel, double dt,
                                       std::span<const NoiseForm> forms, Crew& crew) {
  const SystemSpec zero{"random-walk", {{"q", 0.0}, {"x0", List{0}}, {"P0", 0.0}, {"dt", dt}}};
  const RowRange all{0, log.readings.rows()};
  const Likelihood likelihood({zero, make_model(zero), {channel}}, log, {&all, 1}, crew.stop());
  Guess pilot = pilot_guess(likelihood.form(), 0);
  pilot.drives.clear();
  pilot.shapes[0] = pilot.form->stretched(pilot.shapes[0], -0.7);
  pilot.bias = sample_median(scaled_errors(log)) / channel.ruler.unit;
  pilot.wander = std::log(0.8 * sample_median(log.scales.values));
  pilot = improved(likelihood, pilot, Scope::all, {0.7, 0.03, 25});
  std::vector<Guess> guesses = noise_round(likelihood, pilot, forms, crew);
  guesses.front() = improved(likelihood, guesses.front(), Scope::all, fine);
  std::vector<Calibrated> fits(forms.size());
  for (const Guess& guess : guesses) {
    fits[static_cast<std::size_t>(guess.form - forms.data())] = {
        likelihood.form().scenario(guess).noise[0], -guess.cost * likelihood.readings(),
        likelihood.form().parameters(guess)};
  }
  return fits;
}

Sensor fitted_sensor(const std::vector<Trial>& trials, const Channel& channel, const Model& model,
                     const std::stop_token& stop) {
  Sensor sensor{.gain = model.period > 0 || model.functions ? 1 : fitted_gain(trials)};
  Channel gained = channel;
  gained.measure(scaled_errors(error_log(trials, sensor)));
  if (gained.ruler.unit == 0) {
    throw InputError(channel.name + " follow the truth exactly, so there is no noise to fit");
  }
  if (model.anchor_width > 0) {
    sensor.growth = fitted_growth(trials, sensor, channel, stop);
  }
  return sensor;
}

void add_channel(Calibration& calibration, const std::vector<Trial>& trials, Channel& channel,
                 const ScenarioForm& form, std::span<const NoiseForm> forms, Crew& crew) {
  const Sensor sensor = fitted_sensor(trials, channel, form.model, crew.stop());
  channel.measure(scaled_errors(error_log(trials, {.gain = sensor.gain})));
  const Log errors = error_log(trials, sensor);
  const std::vector<double> scaled = scaled_errors(errors);
  Channel own = channel;
  own.step /= std::pow(1 + form.usual_range, sensor.growth);
  own.measure(scaled);
  const auto with_gain = [&](std::vector<Calibrated> fits) {
    for (Calibrated& fit : fits) {
      Sensor whole = sensor_of(fit.noise);
      whole.gain = sensor.gain;
      whole.growth = sensor.growth;
      fit.noise = with_sensor(fit.noise, whole);
      fit.parameters += (sensor.gain != 1 ? 1 : 0) + (sensor.growth != 0 ? 1 : 0);
    }
    return fits;
  };
  const auto count = static_cast<double>(scaled.size());
  std::vector<Calibrated> fits = with_gain(white_fits(scaled, own.ruler, forms, crew));
  if (const auto correlation = strong_autocorrelation(ranks(scaled)); correlation > 0) {
    calibration.wander_correlation = correlation;
    const auto best = std::ranges::min_element(fits, {}, [=](const Calibrated& fit) {
      return fit.parameters * std::log(count) - 2 * fit.loglik;
    });
    const NoiseForm& own_form = forms[static_cast<std::size_t>(best - fits.begin())];
    const double to_units = std::pow(1 + form.usual_range, sensor.growth) / channel.ruler.unit;
    if (form.channels.size() == 1) {
      calibration.white = {
          .form = &own_form,
          .shapes = {own_form.stretched(best->shape, std::log(own.ruler.unit * to_units))},
          .gain = sensor.gain,
          .bias = main_mode(Noise(best->noise)) * to_units,
          .growth = form.model.anchor_width > 0 ? std::optional(sensor.growth) : std::nullopt};
    }
    fits = with_gain(wandering_fits(errors, own, form.model.dt, forms, crew));
  }
  calibration.channels.push_back(fits);
  calibration.readings += count;
}

}  // namespace

std::optional<Calibration> calibrate(ScenarioForm& form, const Log& log,
                                     std::span<const NoiseForm> forms, Crew& crew) {
  if (log.truth.width == 0) {
    return std::nullopt;
  }
  const Series truths = true_outputs(form.system, log);
  std::vector<std::vector<Trial>> trials;
  for (std::size_t i = 0; i < form.channels.size(); ++i) {
    trials.push_back(trials_of(log, truths, form.model, i, form.channels.size()));
    if (trials.back().size() < least_readings) {
      return std::nullopt;
    }
  }
  Calibration calibration;
  for (std::size_t i = 0; i < trials.size(); ++i) {
    add_channel(calibration, trials[i], form.channels[i], form, forms, crew);
  }
  return calibration;
}

}  // namespace noiselens
