// The fit without truth, by the likelihood of the filter's predictions.
#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "fit/cleaned.h"
#include "fit/cross_validation.h"
#include "fit/fitter.h"
#include "fit/notes.h"
#include "fit/review.h"
#include "fit/sample.h"
#include "fit/surroundings.h"
#include "fit/tuning.h"

namespace noiselens {
namespace {

Candidate candidate_of(const Likelihood& likelihood, const Guess& guess) {
  const Scenario scenario = finished(likelihood.form().scenario(guess));
  return {guess.form->label(),
          scenario.noise,
          scenario.system,
          -guess.cost * likelihood.readings(),
          likelihood.form().parameters(guess),
          likelihood.bic(guess)};
}

/// With steps, light tails make two of them of a lone spike, which hardly earns a mixture its
/// parameters. But spikes are commoner than such pulses, so a mixture that sees one goes first.
void favour_spikes(const Likelihood& likelihood, std::vector<Guess>& noises) {
  const Guess& best = noises.front();
  const auto spiky = std::ranges::find_if(noises, [&](const Guess& each) {
    return each.form->components() == 2 && likelihood.readings() * (best.cost - each.cost) > 3;
  });
  if (best.dynamics.steps && best.form->components() == 0 && spiky != noises.end() &&
      best.form->family() != "student-t" && best.form->family() != "cauchy") {
    std::rotate(noises.begin(), spiky, spiky + 1);
  }
}

bool follows_readings(const Likelihood& likelihood, const Guess& guess) {
  const Log log = likelihood.unbroken_logs().front();
  const ScenarioForm& form = likelihood.form();
  return std::isfinite(guess.cost) &&
         !Review(cleaned_by(form.scenario(guess), "", log, {true, likelihood.stop()}), log,
                 form.channels)
              .failed();
}

/// The first finalist whose result stands up to the readings. If none does, Gaussian noise may,
/// as it takes no reading for an outlier.
Guess first_sound(const Likelihood& likelihood, std::span<const Guess> finalists,
                  std::span<const Guess> noises) {
  for (const Guess& guess : finalists) {
    if (follows_readings(likelihood, guess)) {
      return guess;
    }
  }
  for (const Guess& guess : noises) {
    if (guess.form->family() == "gaussian") {
      Guess plain = improved(likelihood, scanned(likelihood, guess), Scope::all, rough);
      if (follows_readings(likelihood, plain)) {
        return plain;
      }
    }
  }
  return finalists.front();
}

}  // namespace

/// Readings of many anchors or satellites are no smooth series, and only a filter shows their
/// noise.
void Fitter::measure_by_pilot(const Crew& crew) {
  const RowRange opening{0, std::min<std::size_t>(stretches().front().end, 3000)};
  for (int round = 0; round < 10; ++round) {
    const Likelihood trial(form_, log_, {&opening, 1}, crew.stop());
    Guess pilot = pilot_guess(form_, field_.orders.front());
    pilot = form_.model.functions ? pilot : scanned(trial, pilot);
    bool settled = true;
    const std::vector<std::vector<double>> residuals = trial.residuals(pilot);
    for (std::size_t i = 0; i < residuals.size(); ++i) {
      Channel measured = form_.channels[i];
      if (residuals[i].size() >= 3) {
        measured.measure(residuals[i]);
      }
      if (measured.ruler.unit > 0) {
        settled =
            settled && std::abs(std::log(measured.ruler.unit / form_.channels[i].ruler.unit)) < 0.3;
        form_.channels[i] = measured;
      }
    }
    if (settled) {
      return;
    }
  }
}

/// Adds a common bias and a growth with the range, each if it earns its parameter. Where the
/// anchors do not surround the path, a bias only moves the position along with it.
Guess Fitter::with_range_errors(const Likelihood& likelihood, const Guess& guess,
                                Crew& crew) const {
  Guess best = guess;
  if (is_surrounded(likelihood, guess)) {
    best.bias = 0;
    best = improved(likelihood, best, Scope::all, rough);
    best = likelihood.bic(best) < likelihood.bic(guess) ? best : guess;
  }
  Guess growing = best;
  growing.growth = 0.5;
  crew.each(1, 0.05, [&](std::size_t /*job*/) {
    growing = improved(likelihood, growing, Scope::all, rough);
  });
  return likelihood.bic(growing) < likelihood.bic(best) - 0.02 * likelihood.readings() ? growing
                                                                                       : best;
}

/// Slow errors look like motion, and always ask for more process noise. So the q that a formula
/// states is raised only if the readings refute it. Gives a note if they only would prefer more.
std::optional<std::string> Fitter::keep_given_q(const Guess& pilot, Crew& crew) {
  constexpr double refuting = 0.15;  // nats for each reading
  if (!form_.model.functions || !q_given_ || pilot.drives.empty()) {
    return std::nullopt;
  }
  const double most = form_.most_drive;
  const Guess free = motion_round(likelihood(pilot, crew), pilot, field_, crew).front();
  form_.most_drive = 0;
  if (free.drives[0] < 0.5) {
    form_.most_drive = free.drives[0] < 0 ? most : 0;
    return std::nullopt;
  }
  const double lag = improved(likelihood(pilot, crew), pilot, Scope::all, rough).cost - free.cost;
  if (!(lag < refuting)) {
    form_.most_drive = most;
    return std::nullopt;
  }
  return "The readings would prefer a q that is " +
         number_text(rounded(std::exp(2 * free.drives[0]), 2)) +
         " times as large. That is a sign of slow errors, and so of a band that is too narrow. The "
         "given q was kept; leave it out to have it fitted freely.";
}

/// A sensor is often noisier in one part of a log than in another.
void Fitter::try_local_scales(Fitted& fitted, Aim aim, Crew& crew) {
  constexpr double clear_gain = 0.1;  // nats for each reading; scales of pure chance gain 0.02
  if (log_.readings.width > 1 || log_.scales.width > 0 || !form_.model.linear()) {
    return;
  }
  Series scales = local_scales(log_, form_.channels.front(), form_.model.period);
  if (scales.width == 0) {
    return;
  }
  const Guess pilot = pilot_guess(form_, field_.orders.front());
  const auto cost = [&] {
    return motion_round(likelihood(pilot, crew), pilot, {field_.orders, false}, crew).front().cost;
  };
  const double even = cost();
  std::swap(scales, log_.scales);
  const bool varies = cost() < even - clear_gain;
  const std::vector<double>& all = log_.scales.values;
  const std::string finding =
      "The noise is " +
      number_text(rounded(sample_quantile(all, 0.95) / sample_quantile(all, 0.05), 2)) +
      " times as wide in some parts of the log as in others, ";
  if (varies && aim != Aim::scenario) {
    fitted.notes.push_back(finding +
                           "so each reading was weighted by the scatter near it. A saved scenario "
                           "does not hold these weights.");
    fitted.scales = log_.scales;
    return;
  }
  if (varies) {
    fitted.warnings.push_back(
        finding + "but a scenario has one width. Give a column of scales, or use clean.");
  }
  log_.scales = {};
}

Fitted Fitter::blind(Aim aim, Crew& crew) {
  Fitted fitted;
  if (!form_.model.linear()) {
    measure_by_pilot(crew);
  }
  for (const Channel& channel : form_.channels) {
    // An edge that sits on one of a few values would claim to know the signal exactly.
    if (noises_.size() > 1 && channel.step > channel.ruler.unit / 3) {
      std::erase_if(noises_, [&](const NoiseForm& form) {
        const Noise noise(form.spec(form.starts().front(), channel.ruler));
        return std::isfinite(noise.support().lower);
      });
    }
    for (const std::size_t cell : channel.echoes) {
      log_.readings.values[cell] = std::nan("");
    }
  }
  try_local_scales(fitted, aim, crew);
  const Guess pilot = pilot_guess(form_, field_.orders.front());
  if (const std::optional<std::string> note = keep_given_q(pilot, crew)) {
    fitted.notes.push_back(*note);
  }
  const Likelihood excerpt = likelihood(pilot, crew);
  std::vector<Guess> motions = motion_round(excerpt, pilot, field_, crew);
  const Guess leader = form_.model.anchor_width > 0
                           ? with_range_errors(excerpt, motions.front(), crew)
                           : motions.front();
  std::vector<Guess> noises = noise_round(excerpt, leader, noises_, crew);
  favour_spikes(excerpt, noises);
  const std::vector<Guess> finalists = final_round(excerpt, noises.front(), motions, crew);
  noises.front() = finalists.front();
  Guess best = first_sound(excerpt, finalists, noises);

  fitted.dynamics = best.dynamics;
  fitted.channels = form_.channels;
  for (const Guess& guess : noises) {
    fitted.ranking.push_back(candidate_of(excerpt, guess));
  }
  rank(fitted.ranking);
  std::ranges::copy(blind_notes(excerpt, best), std::back_inserter(fitted.notes));
  if (best.cost != finalists.front().cost) {
    fitted.notes.emplace_back(
        "The most likely model strayed from the readings, so another was taken.");
  }
  if (log_.truth.width > 0) {
    fitted.notes.push_back(
        "The truth was not used: it must cover every state that the sensor reads, on at least " +
        std::to_string(least_readings) + " rows." +
        (form_.model.anchor_width > log_.truth.width ? " For ranges in a plane, give the height."
                                                     : ""));
  }
  // A slow drift and rare jumps only show on more rows.
  if (stretches().size() > 1 && form_.model.order > 0 && form_.model.linear()) {
    best = improved(likelihood(best, crew, 8), best, Scope::motion, {0.5, 0.15, 6});
  }
  if (aim == Aim::smoothed_signal && best.dynamics == Dynamics{3} && form_.model.linear() &&
      log_.readings.width == 1) {
    best = smoothed_further(excerpt, best);
  }
  fitted.scenario = finished(form_.scenario(best));
  return fitted;
}

}  // namespace noiselens
