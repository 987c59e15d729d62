#include "ui/views/sweep_plan.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "noise/sensor.h"
#include "noiselens/error.h"
#include "scenario/keys.h"
#include "scenario/parts.h"

namespace noiselens {
namespace {

bool is_sensor_key(const std::string& key) {
  return std::ranges::any_of(sensor_description().parameters, [&](const Parameter& each) {
    return key.find("." + each.key) != std::string::npos;
  });
}

/// `end`, moved towards `present` until the sweep can take it.
double valid_end(const Scenario& scenario, const Sweep& sweep, double end, double present) {
  constexpr int attempts = 40;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    try {
      scenario_at(scenario, sweep, end);
      return end;
    } catch (const InputError&) {
      end = rounded(
          sweep.logarithmic ? end * std::pow(present / end, 0.25) : std::lerp(end, present, 0.25),
          3);
    }
  }
  return present;
}

}  // namespace

std::string suggested_key(const Scenario& scenario) {
  const std::vector<Parameter> keys = numeric_keys(scenario);
  const auto rank = [](const Parameter& each) {
    if (!each.key.starts_with("noise.") || each.role == Role::location || is_sensor_key(each.key)) {
      return 2;
    }
    return each.role == Role::shape || each.role == Role::weight ? 0 : 1;
  };
  return std::min_element(keys.begin(), keys.end(),
                          [&](auto& a, auto& b) { return rank(a) < rank(b); })
      ->key;
}

std::optional<double> present_value(const Scenario& scenario, const std::string& key) {
  const std::optional<Value> value = get_value(scenario, key);
  const double* number = value ? std::get_if<double>(&*value) : nullptr;
  return number != nullptr ? std::optional(*number) : std::nullopt;
}

Sweep suggested_sweep(const Scenario& scenario, const std::string& key, bool hold_moments) {
  const Parameter rule = describe_key(scenario, key);
  const Slider& usual = rule.slider;
  Sweep sweep{.key = key,
              .from = usual.lower,
              .to = usual.upper,
              .logarithmic = usual.logarithmic,
              .hold_moments = hold_moments};
  const std::optional<double> present = present_value(scenario, key);
  if (!present || (usual.logarithmic && *present <= 0)) {
    return sweep;
  }
  if (*present < usual.lower || *present > usual.upper) {
    const double half = std::abs(*present) / 2;
    sweep.from = rounded(usual.logarithmic ? *present / 10 : *present - half, 3);
    sweep.to = rounded(usual.logarithmic ? *present * 10 : *present + half, 3);
  }
  if (rule.kind == Kind::integer) {
    sweep.from = std::ceil(sweep.from);
    sweep.to = std::floor(sweep.to);
  }
  sweep.from = valid_end(scenario, sweep, sweep.from, *present);
  sweep.to = valid_end(scenario, sweep, sweep.to, *present);
  return sweep;
}

bool can_hold_moments(const Scenario& scenario, const std::string& key) {
  const bool assumed = key.starts_with("assumed_noise.");
  if ((!assumed && !key.starts_with("noise.")) || is_sensor_key(key)) {
    return false;
  }
  const std::vector<Noise> noises = assumed ? filter_noise(scenario) : true_noise(scenario);
  const Role role = describe_key(scenario, key).role;
  // One component's mean or variance changes a mixture's shape; a whole noise's does not.
  const bool of_component = std::isdigit(static_cast<unsigned char>(key.back())) != 0;
  return (role == Role::shape || of_component) &&
         std::any_of(noises.begin(), noises.end(),
                     [](const Noise& noise) { return noise.variance().has_value(); });
}

StudyResult StudyCache::study(const Scenario& scenario, const std::stop_token& stop) {
  for (const auto& [known, result] : latest_) {
    if (known == scenario) {
      return result;
    }
  }
  StudyResult result = run_study(scenario, {.stop = stop});
  if (!result.complete) {
    throw Cancelled();
  }
  result.curve_steps = {};
  for (FilterResult& each : result.filters) {
    each.curve = std::vector<Average>();
  }
  constexpr std::size_t most_kept = 256;
  if (latest_.size() == most_kept) {
    latest_.pop_front();
  }
  return latest_.emplace_back(scenario, std::move(result)).second;
}

}  // namespace noiselens
