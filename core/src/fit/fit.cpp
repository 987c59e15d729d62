#include "noiselens/fit.h"

#include <algorithm>

#include "base/limits.h"
#include "fit/cleaned.h"
#include "fit/log_parts.h"
#include "fit/notes.h"
#include "fit/preparation.h"
#include "fit/review.h"
#include "model/catalog.h"

namespace noiselens {
namespace {

/// Readings that share a state. `name` leads an error's message.
FitResult fit_together(const SystemSpec& system, const Log& log, const FitOptions& options,
                       Crew& crew, const std::string& name = "") {
  Fitter fitter(system, log, options);
  if (const std::optional<std::string> reason = fitter.obstacle(least_readings)) {
    throw InputError(name + *reason);
  }
  Fitted fitted = fitter.run(Aim::scenario, crew);
  const Review review(cleaned_by(fitted.scenario, "", log, {true, options.stop}), log,
                      fitted.channels);
  std::ranges::copy(review.warnings(), std::back_inserter(fitted.warnings));
  return {fitted.scenario,
          fitted.ranking,
          fitted.used_truth,
          fitted.notes,
          describe(fitted, log, review.outlier_share()),
          fitted.warnings};
}

std::string output_name(std::size_t output) {
  return "output " + std::to_string(output + 1) + ": ";
}

/// The families that suit every channel, by the sum of their criteria.
std::vector<Candidate> joined_ranking(std::span<const FitResult> parts) {
  std::vector<Candidate> ranking;
  for (const Candidate& first : parts.front().ranking) {
    Candidate sum{first.label};
    std::vector<SystemSpec> systems;
    for (const FitResult& part : parts) {
      const auto own = std::ranges::find(part.ranking, first.label, &Candidate::label);
      if (own != part.ranking.end()) {
        systems.push_back(own->system);
        sum.noise.push_back(own->noise.front());
        sum.loglik += own->loglik;
        sum.parameters += own->parameters;
        sum.bic += own->bic;
      }
    }
    if (systems.size() == parts.size()) {
      sum.system = joined_axes(systems);
      ranking.push_back(sum);
    }
  }
  std::ranges::stable_sort(ranking, {}, &Candidate::bic);
  return ranking;
}

/// Those that not all channels share are marked with their output.
std::vector<std::string> joined_remarks(std::span<const FitResult> parts,
                                        std::vector<std::string> FitResult::*remarks) {
  std::vector<std::string> all;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (const std::string& remark : parts[i].*remarks) {
      const bool shared = std::ranges::all_of(parts, [&](const FitResult& part) {
        return std::ranges::count(part.*remarks, remark) > 0;
      });
      if (!shared || i == 0) {
        all.push_back((shared ? "" : output_name(i)) + remark);
      }
    }
  }
  return all;
}

FitResult joined(std::span<const FitResult> parts) {
  FitResult result{{},   joined_ranking(parts),
                   true, joined_remarks(parts, &FitResult::notes),
                   "",   joined_remarks(parts, &FitResult::warnings)};
  std::vector<SystemSpec> systems;
  for (const FitResult& part : parts) {
    result.description +=
        (systems.empty() ? "" : "\n") + output_name(systems.size()) + part.description;
    systems.push_back(part.scenario.system);
    result.scenario.noise.push_back(part.scenario.noise.front());
    result.scenario.filter = std::max(result.scenario.filter, part.scenario.filter);
    result.used_truth = result.used_truth && part.used_truth;
  }
  result.scenario.system = joined_axes(systems);
  return result;
}

/// A scenario has one model, so all channels get the highest order that any of them chooses.
FitResult fit_apart(const SystemSpec& system, const Log& log, FitOptions options, Crew& crew) {
  const std::size_t channels = log.readings.width;
  options.jumps = prepare(system, log, options.jumps).field.jumps;
  SystemSpec own = channel_system(system);
  const double share = (own.model.empty() ? 0.5 : 1) / static_cast<double>(channels);
  std::vector<FitResult> parts(channels);
  for (int round = own.model.empty() ? 0 : 1; round < 2; ++round) {
    for (std::size_t i = 0; i < channels; ++i) {
      const auto differs = [&](const Candidate& each) { return each.system.model != own.model; };
      crew.begin_part(share);
      if (parts[i].scenario.system.model != own.model || parts[i].ranking.empty() ||
          std::ranges::any_of(parts[i].ranking, differs)) {
        parts[i] = fit_together(own, channel_log(log, i), options, crew, output_name(i));
      }
    }
    for (const FitResult& part : parts) {
      const std::string& model = part.scenario.system.model;
      own.model = kinematic_order(model) > kinematic_order(own.model) ? model : own.model;
    }
  }
  return joined(parts);
}

}  // namespace

FitResult fit(const Scenario& start, const Log& log, const FitOptions& options) {
  Crew crew(options);
  const bool apart = log.readings.width > 1 && separable(start.system, log);
  crew.begin_part(apart ? 0 : 1);
  FitResult result = apart ? fit_apart(start.system, log, options, crew)
                           : fit_together(start.system, log, options, crew);
  Scenario scenario = start;
  scenario.system = result.scenario.system;
  scenario.noise = result.scenario.noise;
  scenario.assumed_noise.clear();
  scenario.filter = result.scenario.filter;
  result.scenario = scenario;
  crew.finish();
  return result;
}

}  // namespace noiselens
