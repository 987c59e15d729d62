#include <algorithm>

#include "app/commands/commands.h"
#include "app/console.h"
#include "app/log_options.h"
#include "app/scenario_options.h"
#include "base/strings.h"
#include "io/scenario_file.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

ExitStatus run_window_command(const Arguments& /*arguments*/) {
  throw InputError("name a command; `noiselens --help` lists them");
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
          {"noiselens", "noiselens study cauchy",
           "noiselens fit log.csv --model constant-velocity -o sensor.toml",
           "noiselens filter sensor.toml log.csv -o estimates.csv", "noiselens --version"},
          run_window_command};
}

}  // namespace noiselens
