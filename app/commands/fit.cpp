#include "noiselens/fit.h"

#include "app/commands/commands.h"
#include "app/console.h"
#include "app/fit_options.h"
#include "app/log_options.h"
#include "app/output_options.h"
#include "app/scenario_options.h"
#include "base/strings.h"
#include "io/result_tables.h"
#include "io/scenario_file.h"

namespace noiselens {
namespace {

FitResult fit_with_progress(const Scenario& start, const Log& log, const Arguments& arguments) {
  ProgressLine progress("Fitting");
  return fit(start, log,
             {.family = arguments.text("--family").value_or(""),
              .threads = threads_from(arguments),
              .progress = [&](double share) { progress.show(share); },
              .jumps = jumps_from(arguments)});
}

ExitStatus run_fit(const Arguments& arguments) {
  const FitStart start(arguments);
  const TableFormat format = format_from(arguments, tells_a_terminal());
  OutputFile out = output_from(arguments);
  const LoadedLog loaded = read_data(arguments, start.log_options());
  const FitResult result = fit_with_progress(start.suited_to(loaded.format), loaded.log, arguments);
  check_steps(loaded.steps, result.scenario.system);
  tell(format_table(ranking_table(result), format));
  tell("found: " + result.description);
  for (const std::string& note : result.notes) {
    tell("note: " + note);
  }
  for (const std::string& warning : result.warnings) {
    warn(warning);
  }
  out.write("# Fitted to " + counted(loaded.log.readings.rows(), "row") +
            (result.used_truth ? " with truth.\n" : " without truth.\n") +
            scenario_text(result.scenario));
  out.commit();
  return ExitStatus::done;
}

}  // namespace

Command fit_command() {
  return {"fit",
          "Find a log's model and noise, and write them as a scenario",
          {{"Arguments and options",
            {data_argument(), threads_option(), format_option(), output_option()}},
           search_options(),
           column_options(),
           file_form_options()},
          help_entry("",
                     "Writes a scenario file for filter and study. The ranking of the families by "
                     "BIC goes to standard error, in the format of --format.",
                     0),
          {"noiselens fit log.csv -o sensor.toml",
           "noiselens fit log.csv --model constant-velocity -o sensor.toml",
           "noiselens fit log.csv --scenario plant.toml --family student-t"},
          run_fit};
}

}  // namespace noiselens
