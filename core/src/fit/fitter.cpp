#include "fit/fitter.h"

#include <algorithm>
#include <cmath>

#include "fit/log_parts.h"
#include "fit/notes.h"
#include "fit/preparation.h"
#include "fit/sample.h"
#include "fit/surroundings.h"

namespace noiselens {

Scenario finished(Scenario scenario) {
  std::ranges::transform(scenario.noise, scenario.noise.begin(), tidied);
  scenario.filters.clear();
  if (scenario.filter != "gsf") {
    scenario.filter.clear();
  }
  return scenario;
}

void rank(std::vector<Candidate>& ranking) {
  std::erase_if(ranking, [](const Candidate& each) { return !std::isfinite(each.bic); });
  if (ranking.empty()) {
    throw InputError("no noise of this kind can explain the readings with this system");
  }
  std::ranges::stable_sort(ranking, {}, &Candidate::bic);
}

Fitter::Fitter(const SystemSpec& system, Log log, const FitOptions& options)
    : log_(std::move(log)),
      noises_(noise_forms(options.family)),
      q_given_(system.parameters.contains("q")) {
  const Preparation prepared = prepare(system, log_, options.jumps);
  field_ = prepared.field;
  form_.system = prepared.system;
  form_.model = adapted(make_model(prepared.system), layout_of(log_));
  form_.channels = inspect(log_, form_.model, field_.jumps == true);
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

/// A linear kinematic model bridges the gaps, so it can take many short stretches. Any other starts
/// each stretch anew, which hides what a noise does to its slow states, so it takes long ones.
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
             : spread_stretches(rows, 24000 * rows_per_reading, 4, {});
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

Fitted Fitter::run(Aim aim, Crew& crew) {
  const std::optional<Calibration> calibration = calibrate(form_, log_, noises_, crew);
  Fitted fitted = calibration ? calibrated(*calibration, crew) : blind(aim, crew);
  std::size_t rows = 0;
  for (const RowRange& stretch : stretches()) {
    rows += stretch.size();
  }
  if (rows < log_.readings.rows()) {
    fitted.notes.push_back("The model was chosen on " + std::to_string(rows) +
                           " rows, in stretches from all of the log.");
  }
  add_channel_remarks(fitted, form_.model.linear());
  if (const std::optional<std::string> doubt = anchor_doubt(fitted.scenario, log_)) {
    fitted.warnings.push_back(*doubt);
  }
  return fitted;
}

}  // namespace noiselens
