#include <algorithm>

#include "app/commands/commands.h"
#include "app/console.h"
#include "app/log_options.h"
#include "app/scenario_options.h"
#include "base/strings.h"
#include "io/scenario_file.h"
#include "noiselens/error.h"
#include "ui/entry.h"
#include "ui/views/plain_names.h"

namespace noiselens {
namespace {

bool is_builtin_name(const std::string& word) {
  return std::count(builtin_scenario_names().begin(), builtin_scenario_names().end(), word) > 0;
}

/// Whether a lone argument is a log: by its extension, or else by not reading as a scenario.
bool opens_as_data(const std::string& word) {
  const std::string extension = lower_case(std::filesystem::path(word).extension().string());
  if (extension == ".toml" || is_builtin_name(word)) {
    return false;
  }
  if (extension == ".csv" || extension == ".tsv" || !std::filesystem::is_regular_file(word)) {
    return true;
  }
  try {
    load_scenario(word);
    return false;
  } catch (const InputError&) {
    return true;
  }
}

ExitStatus run_window_command(const Arguments& arguments) {
  std::optional<std::string> scenario = arguments.text("SCENARIO");
  std::optional<std::string> data = arguments.text("DATA");
  if (scenario && !data && opens_as_data(*scenario)) {
    std::swap(scenario, data);
  }
  WindowRequest request;
  if (scenario) {
    request.scenario = scenario_from(arguments);
    if (is_builtin_name(*scenario)) {
      request.scenario->title = title_after(load_scenario(*scenario), *request.scenario);
    }
    // Saving must not put what --set changed into the file unasked.
    const bool own_file = !is_builtin_name(*scenario) && !arguments.has("--set");
    request.scenario_file = own_file ? *scenario : "";
  } else if (arguments.has("--set")) {
    throw InputError("--set needs a SCENARIO to change");
  }
  if (data == "-") {
    throw InputError("the window reads a log more than once, so DATA must be a file, not -");
  }
  if (data) {
    ByteSource::file(*data);  // says at once if it cannot be read
    request.data_file = *data;
  }
  return run_window(request) == 0 ? ExitStatus::done : ExitStatus::unfinished;
}

}  // namespace

Command window_command(std::span<const Command> subcommands) {
  constexpr std::size_t indent = 24;
  std::string details = "Commands, which need no display; each has a --help of its own:\n";
  for (const Command& command : subcommands) {
    details += help_entry(command.name, command.summary, indent);
  }
  details += "\nThe exit status is 0 when done, 1 if it could not finish, and 2 for bad input.\n";
  return {"",
          "NoiseLens: state estimation when measurement noise is not Gaussian. Without a command "
          "it opens the window.",
          {{"Arguments and options",
            {scenario_argument(Presence::optional),
             {"DATA", "", "A log to open on the Data page; it may stand alone"},
             set_option()}}},
          details,
          {"noiselens", "noiselens clean log.csv -o cleaned.csv", "noiselens study cauchy",
           "noiselens fit log.csv --model constant-velocity -o sensor.toml",
           "noiselens filter sensor.toml log.csv -o estimates.csv", "noiselens --version"},
          run_window_command};
}

}  // namespace noiselens
