#include "app/commands/commands.h"
#include "app/console.h"
#include "app/output_options.h"
#include "app/scenario_options.h"
#include "io/result_tables.h"

namespace noiselens {
namespace {

StudyResult study_with_progress(const Scenario& scenario, int threads) {
  ProgressLine progress("Studying");
  return run_study(scenario, {.threads = threads, .progress = [&](const StudyResult& partial) {
                                progress.show(static_cast<double>(partial.trials) /
                                              static_cast<double>(scenario.study.trials));
                              }});
}

ExitStatus run_study_command(const Arguments& arguments) {
  const Scenario scenario = scenario_from(arguments);
  check_distinct(arguments, "--curves", {"SCENARIO", "-o"});
  OutputFile out = output_from(arguments);
  const TableFormat format = format_from(arguments, out.is_terminal());
  std::optional<OutputFile> curves;
  if (const auto path = arguments.text("--curves")) {
    curves = path == "-" ? OutputFile() : OutputFile(*path);
  }
  const StudyResult result = study_with_progress(scenario, threads_from(arguments));
  out.write(format_table(study_table(result), format));
  out.flush();  // so that neither file is replaced if the other finds the disk full
  if (curves) {
    curves->write(format_table(curves_table(result), TableFormat::csv));
    curves->commit();
  }
  out.commit();
  for (const FilterResult& each : result.filters) {
    if (each.status != Status::ok) {
      tell(each.filter + " (" + status_text(each.status) + "): " + each.reason);
    }
    if (each.lost > 0) {
      tell(each.filter + " " + lost_text(each, result));
    }
  }
  tell(verdict_text(result));
  return ExitStatus::done;
}

}  // namespace

Command study_command() {
  return {
      "study",
      "Compare the filters on many simulated runs",
      {{"Arguments and options",
        {scenario_argument(),
         set_option(),
         {"--curves", "FILE", "Also write each filter's RMSE against the step, as CSV"},
         format_option(),
         output_option()}},
       study_options()},
      help_entry("",
                 "Writes a row for each filter: its status (ok, n/a or diverged), RMSE, NEES, "
                 "time for one step, gain over kf, whether its uncertainty is honest, the trials "
                 "in which it lost the track, and whether it is shown to tie with the best.",
                 0),
      {"noiselens study impulsive",
       "noiselens study gamma --filters kf,dp,moment --trials 1000 --format markdown"},
      run_study_command};
}

}  // namespace noiselens
