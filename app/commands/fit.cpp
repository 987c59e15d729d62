#include "noiselens/fit.h"

#include "app/commands/commands.h"
#include "app/console.h"
#include "app/log_options.h"
#include "app/output_options.h"
#include "app/scenario_options.h"
#include "base/strings.h"
#include "io/result_tables.h"
#include "io/scenario_file.h"
#include "model/catalog.h"
#include "noise/catalog.h"

namespace noiselens {
namespace {

Scenario fit_start(const Arguments& arguments) {
  const std::optional<std::string> model = arguments.text("--model");
  if (arguments.has("--model") == arguments.has("--scenario") || model == "") {
    throw InputError("fit needs either --model NAME or --scenario FILE. The models are " +
                     names_of(system_models()));
  }
  // The gaussian scenario lends its noise, which a fit does not use.
  Scenario start = load_scenario_for_fit(arguments.text("--scenario").value_or("gaussian"));
  if (model) {
    start.system = {system_model(*model).name};
    start.title.clear();
  }
  apply_overrides(start, arguments);
  return start;
}

FitResult fit_with_progress(const Scenario& start, const Log& log, const Arguments& arguments) {
  ProgressLine progress("Fitting");
  return fit(start, log,
             {.family = arguments.text("--family").value_or(""),
              .threads = threads_from(arguments),
              .progress = [&](double share) { progress.show(share); }});
}

ExitStatus run_fit(const Arguments& arguments) {
  Scenario start = fit_start(arguments);
  const TableFormat format = format_from(arguments, tells_a_terminal());
  OutputFile out = output_from(arguments);
  const LoadedLog loaded =
      log_from(arguments, arguments.has("--scenario") ? system_shape(start.system).variables
                                                      : std::vector<std::string>{});
  const std::size_t channels = loaded.log.readings.width;
  if (arguments.has("--model") && channels > 1 &&
      system_model(start.system.model).find("axes") != nullptr) {
    start.system.parameters.emplace("axes", static_cast<double>(channels));
  }
  validate(start);
  check_columns(loaded.format, start.system, arguments);
  const FitResult result = fit_with_progress(start, loaded.log, arguments);
  tell(format_table(ranking_table(result), format));
  for (const std::string& note : result.notes) {
    tell("note: " + note);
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
          "Find a log's noise, and the size of its process noise",
          {{"Arguments and options",
            {data_argument(),
             {"--model", "NAME", "The system: " + names_of(system_models())},
             {"--scenario", "FILE", "Take the system from this scenario instead"},
             {"--family", "NAME",
              "Fit only one of " + names_of(noise_families()) + ", mixture-2, mixture-3"},
             set_option(),
             threads_option(),
             format_option(),
             output_option()}},
           column_options(),
           file_form_options()},
          help_entry("",
                     "Writes a scenario file for filter and study. The ranking of the families by "
                     "BIC goes to standard error, in the format of --format.",
                     0),
          {"noiselens fit log.csv --model constant-velocity -o sensor.toml",
           "noiselens fit log.csv --scenario plant.toml --family student-t"},
          run_fit};
}

}  // namespace noiselens
