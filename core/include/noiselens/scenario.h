#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "noiselens/error.h"
#include "noiselens/settings.h"

namespace noiselens {

enum class Metric {
  state,  ///< the root of the mean over t = 1..T of |estimate - truth|^2
  paper,  ///< the root of the mean over t = 0..T of (sqrt|estimate| - sqrt|truth|)^2
};

struct StudySettings {
  std::int64_t trials = 200;
  std::int64_t steps = 200;
  std::uint64_t seed = 1;
  Metric metric = Metric::state;
  bool smooth = false;                 ///< judge the smoothed estimates
  std::vector<std::string> filters{};  ///< empty for the paper's five and "moment"

  bool operator==(const StudySettings&) const = default;
};

/// Everything that a result depends on, as a plain value that mirrors a scenario file.
struct Scenario {
  SystemSpec system;
  std::vector<NoiseSpec> noise;            ///< one for all outputs, or one for each
  std::vector<NoiseSpec> assumed_noise{};  ///< what the filters believe; empty for `noise`
  std::map<std::string, Settings, std::less<>> filters{};  ///< options, by filter name
  StudySettings study{};
  std::string title{};
  std::string filter{};  ///< the one to use when none is named; empty for "moment"

  bool operator==(const Scenario&) const = default;
};

/// Throws an `InputError` that names the first key that breaks a rule.
void validate(const Scenario& scenario);

/// Reads and validates a scenario file, or the built-in scenario of that name.
Scenario load_scenario(std::string_view name_or_path);

/// Replaces the file atomically. Throws `WriteError`.
void save_scenario(const Scenario& scenario, const std::filesystem::path& path);

}  // namespace noiselens
