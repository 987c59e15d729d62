#include "app/commands/commands.h"
#include "app/console.h"
#include "app/output_options.h"
#include "app/scenario_options.h"
#include "base/limits.h"
#include "io/estimate_csv.h"
#include "model/catalog.h"
#include "noiselens/study.h"

namespace noiselens {
namespace {

ExitStatus run_simulate(const Arguments& arguments) {
  const Scenario scenario = scenario_from(arguments);
  const std::int64_t trial = arguments.integer("--trial", 1, limits::trials).value_or(1);
  OutputFile out = output_from(arguments);
  write_simulation(out, simulate(scenario, trial - 1), system_shape(scenario.system).dt);
  out.commit();
  return ExitStatus::done;
}

}  // namespace

Command simulate_command() {
  return {"simulate",
          "Simulate one run of a scenario",
          {{"Arguments and options",
            {scenario_argument(),
             steps_option(),
             seed_option(),
             {"--trial", "N", "Which of the study's runs (1)"},
             set_option(),
             output_option()}}},
          help_entry("",
                     "Writes CSV with the columns t, y1... and truth1..., which filter and fit "
                     "read as they are.",
                     0),
          {"noiselens simulate impulsive --steps 1000 --seed 7 -o run.csv",
           "noiselens simulate levy | noiselens filter levy -"},
          run_simulate};
}

}  // namespace noiselens
