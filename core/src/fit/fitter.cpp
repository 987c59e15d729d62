#include "fit/fitter.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "fit/cleaned.h"
#include "fit/log_parts.h"
#include "fit/notes.h"
#include "fit/preparation.h"
#include "fit/review.h"
#include "fit/sample.h"
#include "fit/surroundings.h"
#include "fit/tuning.h"

namespace noiselens {
namespace {

/// Without what only served the search.
Scenario finished(Scenario scenario) {
  std::ranges::transform(scenario.noise, scenario.noise.begin(), tidied);
  scenario.filters.clear();
  if (scenario.filter != "gsf") {
    scenario.filter.clear();
  }
  return scenario;
}

Candidate candidate_of(const Likelihood& likelihood, const Guess& guess) {
  const Scenario scenario = finished(likelihood.form().scenario(guess));
  return {guess.form->label(),
          scenario.noise,
          scenario.system,
          -guess.cost * likelihood.readings(),
          likelihood.form().parameters(guess),
          likelihood.bic(guess)};
}

void rank(std::vector<Candidate>& ranking) {
  std::erase_if(ranking, [](const Candidate& each) { return !std::isfinite(each.bic); });
  if (ranking.empty()) {
    throw InputError("no noise of this kind can explain the readings with this system");
  }
  std::ranges::stable_sort(ranking, {}, &Candidate::bic);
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

Fitter::Fitter(const SystemSpec& system, Log log, const FitOptions& options)
    : log_(std::move(log)),
      noises_(noise_forms(options.family)),
      q_given_(system.parameters.contains("q")) {
  const Preparation prepared = prepare(system, log_, options.jumps);
  field_ = prepared.field;
  form_.system = prepared.system;
  form_.model = adapted(make_model(prepared.system), layout_of(log_));
  form_.channels = inspect(log_, form_.model);
  if (form_.model.anchor_width > 0 && form_.channels.front().count > 0) {
    form_.usual_range = std::abs(sample_median(present(log_.readings.values)));
  }
  // So few readings cannot tell a jump from an outlier, or show the shape of the tails.
  if (obstacle(least_readings)) {
    field_.jumps = field_.jumps.value_or(false);
    noises_ = options.family.empty() ? noise_forms("student-t") : noises_;
  }
}

std::optional<std::string> Fitter::obstacle(std::size_t least) const {
  for (const Channel& channel : form_.channels) {
    if (channel.count < least) {
      return channel.name + " are too few to fit: the log has " + std::to_string(channel.count) +
             ", and a fit needs at least " + std::to_string(least);
    }
    if (channel.ruler.unit == 0) {
      return channel.name + (channel.constant ? " are constant" : " follow an exact curve") +
             ", so there is no noise to fit";
    }
  }
  return std::nullopt;
}

/// A linear kinematic model bridges the gaps, so it can take many short stretches.
std::vector<RowRange> Fitter::stretches(std::size_t times) const {
  std::vector<std::size_t> landmarks;
  std::size_t fewest = log_.readings.rows();
  for (const Channel& channel : form_.channels) {
    landmarks.insert(landmarks.end(), channel.landmarks.begin(), channel.landmarks.end());
    fewest = std::min(fewest, channel.count);
  }
  const std::size_t rows = log_.readings.rows();
  const std::size_t rows_per_reading = times * rows / std::max<std::size_t>(fewest, 1);
  return form_.model.order > 0 && form_.model.linear()
             ? spread_stretches(rows, 3600 * rows_per_reading, 12, landmarks)
             : spread_stretches(rows, 8000 * rows_per_reading, 4, {});
}

Likelihood Fitter::likelihood(const Guess& pilot, const Crew& crew, std::size_t times) const {
  const std::vector<RowRange> parts = stretches(times);
  Likelihood made(form_, log_, parts, crew.stop());
  if (made.readings() == 0) {
    throw InputError("the readings are too few to fit: all of them are needed to find the start");
  }
  made.open_stretches(pilot, log_, parts);
  return made;
}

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
  return "The readings would prefer a q that is " + number_text(std::exp(2 * free.drives[0]), 2) +
         " times as large, as slow errors make them do. The given one was kept; leave it out to "
         "have it fitted freely.";
}

Fitted Fitter::blind(Crew& crew) {
  if (!form_.model.linear()) {
    measure_by_pilot(crew);
  }
  for (const Channel& channel : form_.channels) {
    for (const std::size_t cell : channel.echoes) {
      log_.readings.values[cell] = std::nan("");
    }
  }
  const Guess pilot = pilot_guess(form_, field_.orders.front());
  const std::optional<std::string> kept_q = keep_given_q(pilot, crew);
  const Likelihood excerpt = likelihood(pilot, crew);
  std::vector<Guess> motions = motion_round(excerpt, pilot, field_, crew);
  const Guess leader = form_.model.anchor_width > 0
                           ? with_range_errors(excerpt, motions.front(), crew)
                           : motions.front();
  std::vector<Guess> noises = noise_round(excerpt, leader, noises_, crew);
  const std::vector<Guess> finalists = final_round(excerpt, noises.front(), motions, crew);
  noises.front() = finalists.front();
  Guess best = first_sound(excerpt, finalists, noises);

  Fitted fitted{.dynamics = best.dynamics, .channels = form_.channels};
  for (const Guess& guess : noises) {
    fitted.ranking.push_back(candidate_of(excerpt, guess));
  }
  rank(fitted.ranking);
  fitted.notes = blind_notes(excerpt, best);
  if (kept_q) {
    fitted.notes.push_back(*kept_q);
  }
  if (best.cost != finalists.front().cost) {
    fitted.notes.emplace_back(
        "The most likely model strayed from the readings, so another was taken.");
  }
  if (log_.truth.width > 0) {
    fitted.notes.push_back(
        "The truth was not used: it must cover every state that the sensor reads, on at least " +
        std::to_string(least_readings) + " rows.");
  }
  // A slow drift and rare jumps only show on more rows.
  if (stretches().size() > 1 && form_.model.order > 0 && form_.model.linear()) {
    best = improved(likelihood(best, crew, 8), best, Scope::motion, {0.5, 0.15, 6});
  }
  fitted.scenario = finished(form_.scenario(best));
  return fitted;
}

Fitted Fitter::calibrated(const Calibration& calibration, Crew& crew) {
  Fitted fitted{.channels = form_.channels, .used_truth = true};
  for (std::size_t i = 0; i < noises_.size(); ++i) {
    Candidate& candidate = fitted.ranking.emplace_back(Candidate{noises_[i].label()});
    for (const std::vector<Calibrated>& fits : calibration.channels) {
      candidate.noise.push_back(fits[i].noise);
      candidate.loglik += fits[i].loglik;
      candidate.parameters += fits[i].parameters;
    }
    candidate.bic = candidate.parameters * std::log(calibration.readings) - 2 * candidate.loglik;
  }
  rank(fitted.ranking);
  Guess start = pilot_guess(form_, field_.orders.front());
  const Likelihood excerpt = likelihood(start, crew);
  start.shapes.clear();
  start.known = fitted.ranking.front().noise;
  const std::vector<Guess> motions = motion_round(excerpt, start, field_, crew);
  const TunedGuess tuned = tuned_on_truth(
      excerpt, final_round(excerpt, motions.front(), motions, crew),
      calibration.wander_correlation ? calibration.white : std::vector<NoiseSpec>(), crew);
  fitted.dynamics = tuned.guess.dynamics;
  fitted.scenario = finished(form_.scenario(tuned.guess));
  for (Candidate& candidate : fitted.ranking) {
    start.known = candidate.noise;
    candidate.noise = finished(form_.scenario(start)).noise;
    candidate.system = fitted.scenario.system;
  }
  fitted.ranking.front().noise = fitted.scenario.noise;
  fitted.notes = calibrated_notes(calibration, tuned.coverage);
  if (tuned.coverage.least() < 0.85) {
    fitted.warnings.emplace_back(
        "The band is too narrow: no width of this model holds the truth often enough.");
  }
  return fitted;
}

Fitted Fitter::run(Crew& crew) {
  const std::optional<Calibration> calibration = calibrate(form_, log_, noises_, crew);
  Fitted fitted = calibration ? calibrated(*calibration, crew) : blind(crew);
  std::size_t rows = 0;
  for (const RowRange& stretch : stretches()) {
    rows += stretch.size();
  }
  if (rows < log_.readings.rows()) {
    fitted.notes.push_back("The model was chosen on " + std::to_string(rows) +
                           " rows, in stretches from all of the log.");
  }
  add_channel_remarks(fitted);
  if (const std::optional<std::string> doubt = anchor_doubt(fitted.scenario, log_)) {
    fitted.warnings.push_back(*doubt);
  }
  return fitted;
}

}  // namespace noiselens
