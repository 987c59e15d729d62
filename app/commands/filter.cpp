#include "app/commands/commands.h"
#include "app/console.h"
#include "app/filter_runs.h"
#include "app/log_options.h"
#include "app/output_options.h"
#include "app/scenario_options.h"
#include "base/limits.h"
#include "base/strings.h"
#include "filter/catalog.h"
#include "io/result_tables.h"
#include "scenario/parts.h"

namespace noiselens {
namespace {

/// Gives the lines of one group's summary, or a message about it, the group's name.
std::string of_group(const GroupSummary& run, const std::string& text) {
  return run.group.empty() ? text : run.group + ": " + text;
}

ExitStatus run_filter(const Arguments& arguments) {
  FilterJob job{.scenario = load_scenario(*arguments.text("SCENARIO"))};
  apply_overrides(job.scenario, arguments);
  apply_reading_options(job.scenario, arguments);
  validate(job.scenario);
  job.filter = arguments.text("--filter").value_or(preferred_filter(job.scenario));
  job.forecast = arguments.integer("--forecast", 0, limits::steps).value_or(0);
  const Tracker applies(job.scenario, job.filter);  // refuses an n/a before any row is read
  OutputFile out = output_from(arguments);
  const bool smooth = arguments.has("--smooth");
  const std::vector<GroupSummary> runs =
      smooth ? smooth_rows(job, arguments, out) : stream_rows(job, arguments, out);
  for (const GroupSummary& run : runs) {
    if (run.summary.diverged) {
      out.flush();
      const std::string events = events_text(run.summary.events);
      throw Error(of_group(run, job.filter + " diverged on row " +
                                    std::to_string(run.summary.rows + 1) + " of the data" +
                                    (events.empty() ? "" : ", with " + events) +
                                    (arguments.has("-o") ? "; no file is written" : "")));
    }
  }
  out.commit();
  for (const GroupSummary& run : runs) {
    if (!arguments.has("--quiet")) {
      tell(
          of_group(run, job.filter + (smooth ? ", smoothed: " : ": ") + summary_text(run.summary)));
    }
    for (const std::string& warning : run.summary.warnings) {
      warn(of_group(run, warning));
    }
    if (run.forecast < job.forecast) {
      warn(of_group(run, "the forecast ends after " + counted(run.forecast, "row") +
                             ", since the next is not finite"));
    }
  }
  return ExitStatus::done;
}

}  // namespace

Command filter_command() {
  return {
      "filter",
      "Estimate the state at each row of a log",
      {{"Arguments and options",
        {scenario_argument(),
         data_argument(),
         {"--filter", "NAME",
          names_of(filter_kinds()) + " (the scenario's filter, or else " +
              std::string(default_filter) + ")"},
         {"--smooth", "", "Use later readings too; this holds the whole log in memory"},
         {"--forecast", "N", "Add N rows without readings, each one system.dt later"},
         group_option(),
         period_option(),
         height_option(),
         seed_option(),
         set_option(),
         output_option(),
         quiet_option()}},
       column_options(),
       file_form_options()},
      help_entry("",
                 "Writes CSV with the columns t, x1..., the covariance's upper triangle P1_1..., "
                 "loglik, residual1..., pit1..., outlier1... and, with truth, nees; the column of "
                 "--by comes last. Without "
                 "--smooth each row is written as it arrives. A summary goes to standard error.",
                 0),
      {"noiselens filter sensor.toml log.csv -o estimates.csv",
       "noiselens filter sensor.toml log.csv --time stamp --y range --smooth",
       "tail -n +1 -f log.csv | noiselens filter sensor.toml -"},
      run_filter};
}

}  // namespace noiselens
