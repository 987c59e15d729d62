#include "fit/notes.h"

#include <algorithm>
#include <cmath>

#include "base/strings.h"
#include "base/text.h"
#include "fit/patterns.h"
#include "fit/sample.h"
#include "model/catalog.h"

namespace noiselens {
namespace {

/// Two digits, with no exponent on a size that people write out.
std::string rough_text(double value) {
  return std::abs(value) >= 99.5 && std::abs(value) < 1e9
             ? std::to_string(std::llround(rounded(value, 2)))
             : number_text(value, 2);
}

std::string percent_text(double share) { return rough_text(100 * share) + "%"; }

std::string describe_motion(const Fitted& fitted, const Log& log) {
  const auto [order, steps, turns] = fitted.dynamics;
  const Settings& keys = fitted.scenario.system.parameters;
  if (order == 0) {
    return "the given system";
  }
  const bool position = log.anchors.width > 0 || keys.contains("anchors");
  const std::string subject = position ? "a position" : order == 1 ? "a level" : "a trend";
  if (!fitted.dynamics.jumps()) {
    const double drift = number(keys, "q") * optional_number(keys, "dt").value_or(1) *
                         static_cast<double>(log.readings.rows());
    const bool steady = drift < 0.1 * std::pow(Noise(fitted.scenario.noise[0]).spread(), 2);
    return subject + (order > 1 ? (position ? " that moves smoothly" : " that changes smoothly")
                      : steady  ? " that holds steady"
                                : " that drifts");
  }
  const double rows = 1 / number(keys, "jump_rate") / optional_number(keys, "dt").value_or(1);
  if (rows < 25) {
    return subject + " that moves irregularly";
  }
  const std::string verb = steps && turns ? "steps or turns" : steps ? "steps" : "turns sharply";
  return subject + " that " + verb +
         (rows > 0.6 * static_cast<double>(log.readings.rows())
              ? " rarely"
              : " about every " + rough_text(rows) + " rows");
}

/// The s.d. of the usual readings, whatever the spikes are.
double usual_sd(const NoiseSpec& spec) {
  const bool has_bulk = spec.family == "mixture" &&
                        (list(spec.parameters, "weights")[0] > 0.75 || second_cluster(Noise(spec)));
  return has_bulk ? std::sqrt(list(spec.parameters, "variances")[0]) : Noise(spec).spread();
}

std::string describe_noise(const NoiseSpec& spec, const Log& log) {
  const Sensor sensor = Noise(spec).sensor();
  std::string text = "noise of s.d. ";
  if (sensor.growth > 0) {
    const double range = std::abs(sample_median(present(log.readings.values)));
    text += rough_text(usual_sd(spec) * std::pow(1 + range, sensor.growth)) + " at a range of " +
            rough_text(range) + " and more beyond";
  } else {
    text += rough_text(usual_sd(spec)) + (log.scales.width > 0 ? " times the scale" : "");
  }
  if (sensor.wander > 0) {
    text += ", a slow error of " + rough_text(sensor.wander);
  }
  return sensor.gain == 1 ? text : text + ", a gain of " + number_text(sensor.gain, 4);
}

void add_remarks(const Channel& channel, const NoiseSpec& noise, Fitted& fitted) {
  if (channel.step > 0.99 * core_width(Noise(noise))) {
    fitted.notes.push_back("The noise is finer than the steps of " + number_text(channel.step, 3) +
                           " in " + channel.name +
                           ", so no peak was made narrower than half a step.");
  }
  for (const double rail : channel.rails) {
    fitted.notes.push_back("Many of " + channel.name + " are exactly " + number_text(rail) +
                           ". If the sensor saturates there, the signal may lie beyond it.");
  }
  if (channel.hold > 1) {
    fitted.notes.push_back("Each reading stands on about " + counted(channel.hold, "row") +
                           ", and only the first of them was counted.");
  }
}

void add_doubts(const Channel& channel, std::vector<std::string>& warnings) {
  for (const Code& code : channel.codes) {
    if (code.lasting) {
      warnings.push_back(number_text(code.value) + " comes in long runs, on " +
                         counted(code.count, "row") +
                         ". If it is a real level and no error code, the result is wrong there" +
                         (code.sentinel ? "." : "; say that the signal jumps to keep it."));
    }
  }
  for (const double level : channel.levels) {
    warnings.push_back(number_text(level) +
                       " comes in long runs, and was taken as a real level. If it is an error "
                       "code, list it as missing.");
  }
  if (channel.stuck.size() > 0) {
    warnings.push_back(
        "On rows " + std::to_string(channel.stuck.first + 1) + " to " +
        std::to_string(channel.stuck.end) + " " + channel.name +
        " do not change at all. If the sensor was stuck, the result is wrong there.");
  }
  if (channel.apparent_period) {
    warnings.push_back("If " + channel.name +
                       " are angles, as they seem, the result is wrong where "
                       "they wrap. Give their period, " +
                       number_text(*channel.apparent_period, 7) + ".");
  }
}

/// Without truth, only the readings' density says which of them show the signal.
void add_location_remarks(const Channel& channel, const Noise& noise, Fitted& fitted) {
  const double median = noise.quantile(0.5);
  if (const std::optional<double> gap = second_cluster(noise)) {
    fitted.warnings.push_back("Two groups of " + channel.name + " lie " + rough_text(*gap) +
                              " apart, and the result follows the larger one. If they come from "
                              "two sensors, clean each by itself.");
  } else if (std::abs(median) > 0.2 * std::max(noise.spread(), channel.ruler.unit)) {
    fitted.notes.push_back("The noise is skewed, and the result follows the commonest of " +
                           channel.name + ". Their median lies " + rough_text(std::abs(median)) +
                           (median > 0 ? " above it." : " below it."));
  }
}

}  // namespace

std::string describe(const Fitted& fitted, const Log& log, double spikes) {
  std::vector<std::string> noises;
  noises.reserve(fitted.scenario.noise.size());
  for (const NoiseSpec& noise : fitted.scenario.noise) {
    noises.push_back(describe_noise(noise, log));
  }
  return describe_motion(fitted, log) + "; " + join(noises, " and ") +
         (spikes == 0 ? "" : ", with " + percent_text(spikes) + " spikes") +
         describe_codes(fitted.channels);
}

std::string describe_codes(std::span<const Channel> channels) {
  std::vector<std::string> codes;
  for (const Channel& channel : channels) {
    for (const Code& code : channel.codes) {
      codes.push_back(number_text(code.value));
    }
  }
  if (codes.empty()) {
    return "";
  }
  return "; " + join(codes, " and ") +
         (codes.size() == 1 ? " looks like an error code and was ignored"
                            : " look like error codes and were ignored");
}

std::vector<std::string> blind_notes(const Likelihood& likelihood, const Guess& guess) {
  const std::vector<Channel>& channels = likelihood.form().channels;
  std::vector<std::vector<double>> pits(channels.size());
  double inside = 0;
  double count = 0;
  likelihood.run(guess, Detail::all, [&](std::size_t, Track&, const Outcome& outcome) {
    for (std::size_t output = 0; output < outcome.readings.size(); ++output) {
      if (const double pit = outcome.readings[output].pit; !std::isnan(pit)) {
        pits[output % pits.size()].push_back(pit);
        inside += std::abs(pit - 0.5) < 0.475 ? 1 : 0;
        ++count;
      }
    }
  });
  std::vector<std::string> notes;
  for (std::size_t i = 0; i < channels.size(); ++i) {
    if (const auto correlation = pits[i].empty() ? std::nullopt : strong_autocorrelation(pits[i])) {
      notes.push_back("The prediction errors of " + channels[i].name + " are autocorrelated (" +
                      number_text(*correlation, 2) +
                      "), so the model misses something, and its "
                      "band may be too narrow.");
    }
  }
  if (count >= 50 && inside < 0.87 * count) {
    notes.push_back(
        "Only " + percent_text(inside / count) +
        " of the readings lie in their predicted 95% range, so the band is too narrow.");
  }
  const std::string fits = notes.empty() && count >= 50 ? "The predictions fit the readings. " : "";
  const bool ranges = likelihood.form().model.anchor_width > 0;
  notes.push_back(fits + "Without truth, " +
                  (ranges ? "slow errors and misplaced anchors" : "a bias or a slow error") +
                  " cannot be seen, and the band leaves " + (ranges ? "them" : "it") + " out" +
                  (guess.bias ? "." : ": the noise's main mode is pinned at 0."));
  return notes;
}

std::vector<std::string> calibrated_notes(const Calibration& calibration,
                                          const Coverage& coverage) {
  std::vector<std::string> notes{"The 95% band holds this log's truth on " +
                                 percent_text(coverage.filtered) + " of the rows, and on " +
                                 percent_text(coverage.smoothed) + " when smoothed."};
  if (calibration.wander_correlation) {
    notes.push_back("The errors are autocorrelated (" +
                    number_text(*calibration.wander_correlation, 2) +
                    "), so a slow error was fitted beside the noise.");
  }
  return notes;
}

void add_channel_remarks(Fitted& fitted, bool direct) {
  for (std::size_t i = 0; i < fitted.channels.size(); ++i) {
    add_remarks(fitted.channels[i], fitted.scenario.noise[i], fitted);
    add_doubts(fitted.channels[i], fitted.warnings);
    if (!fitted.used_truth && direct) {
      add_location_remarks(fitted.channels[i], Noise(fitted.scenario.noise[i]), fitted);
    }
  }
}

}  // namespace noiselens
