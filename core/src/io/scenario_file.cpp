#include "io/scenario_file.h"

#include <array>

#include "base/strings.h"
#include "base/text.h"
#include "io/byte_source.h"
#include "io/output_file.h"
#include "io/scenario_parser.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

struct Builtin {
  std::string_view name;
  std::string_view text;
};

constexpr std::array builtins{
#include "builtin_scenarios.inc"
};

constexpr std::size_t largest_scenario_mib = 64;

Scenario load_with(std::string_view name_or_path, const std::vector<NoiseSpec>& default_noise) {
  for (const Builtin& builtin : builtins) {
    if (builtin.name == name_or_path) {
      return parse_scenario(builtin.text, builtin.name);
    }
  }
  std::error_code ignored;
  if (name_or_path.find_first_of("/.") == std::string_view::npos && name_or_path != "-" &&
      !std::filesystem::exists(name_or_path, ignored)) {
    throw InputError(
        unknown_name_message("scenario", printable(name_or_path), builtin_scenario_names()) +
        ", or the path of a file");
  }
  ByteSource source = ByteSource::file(name_or_path);
  source.stop_keeping();
  std::string bytes;
  for (auto block = source.read(); !block.empty(); block = source.read()) {
    if (bytes.append(block).size() > largest_scenario_mib << 20U) {
      throw InputError(source.name() + " is larger than the " +
                       std::to_string(largest_scenario_mib) + " MiB that a scenario may have");
    }
  }
  try {
    return parse_scenario(bytes, source.name(), default_noise);
  } catch (const InputError&) {
    const std::string extension =
        lower_case(std::filesystem::path(name_or_path).extension().string());
    if (extension == ".csv" || extension == ".tsv") {
      throw InputError(source.name() +
                       " looks like a log, but a scenario belongs here: a TOML file, or a built-in "
                       "name such as gaussian");
    }
    throw;
  }
}

}  // namespace

std::span<const std::string> builtin_scenario_names() {
  static const auto names = [] {
    std::array<std::string, builtins.size()> all;
    for (std::size_t i = 0; i < all.size(); ++i) {
      all[i] = builtins[i].name;
    }
    return all;
  }();
  return names;
}

Scenario load_scenario(std::string_view name_or_path) { return load_with(name_or_path, {}); }

Scenario load_scenario_for_fit(std::string_view name_or_path) {
  return load_with(name_or_path, {{"gaussian", {{"variance", 1.0}}}});
}

void save_scenario(const Scenario& scenario, const std::filesystem::path& path) {
  write_file(path, scenario_text(scenario));
}

}  // namespace noiselens
