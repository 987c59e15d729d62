#include "app/commands/commands.h"
#include "app/console.h"
#include "app/log_options.h"
#include "app/output_options.h"
#include "app/scenario_options.h"
#include "base/strings.h"
#include "filter/catalog.h"
#include "io/estimate_csv.h"
#include "io/estimate_stream.h"
#include "io/log/line_reader.h"
#include "io/result_tables.h"
#include "model/catalog.h"

namespace noiselens {
namespace {

void feed_rows(Tracker& tracker, LogReader& reader, const ByteSource& source,
               EstimateStream& stream, bool reports) {
  constexpr std::size_t rows_between_reports = 256;
  ProgressLine progress("Filtering");
  for (std::size_t rows = 1; const LogRow* row = reader.next(); ++rows) {
    const EstimateRow* estimate = nullptr;
    try {
      estimate = tracker.feed(*row);
    } catch (const InputError& error) {
      throw InputError(place_text(source.name(), reader.line()) + ": " + error.what());
    }
    if (estimate == nullptr) {
      break;
    }
    stream.write(reader.time_text(), *estimate);
    if (reports && rows % rows_between_reports == 0) {
      progress.show(*source.progress());
    }
  }
}

RunSummary stream_rows(Tracker& tracker, const Scenario& scenario, const Arguments& arguments,
                       OutputFile& out) {
  ByteSource source = ByteSource::file(*arguments.text("DATA"));
  LogReader reader(source, log_options_from(arguments, system_shape(scenario.system).variables),
                   warn);
  check_columns(reader.format(), scenario.system, arguments);
  EstimateStream stream(out, !reader.format().roles.truth.empty());
  source.before_waiting([&] { stream.flush(); });
  try {
    feed_rows(tracker, reader, source, stream, source.progress() && !out.is_terminal());
  } catch (const InputError&) {
    stream.flush();  // a reader of standard output gets every row before the bad one
    throw;
  }
  stream.flush();
  return tracker.summary();
}

RunSummary smooth_rows(const std::string& filter, const Scenario& scenario,
                       const Arguments& arguments, OutputFile& out) {
  const LoadedLog loaded = log_from(arguments, system_shape(scenario.system).variables);
  check_columns(loaded.format, scenario.system, arguments);
  const Estimates estimates = estimate(scenario, filter, loaded.log, {.smooth = true});
  write_estimates(out, estimates, loaded.time_text);
  return estimates.summary;
}

ExitStatus run_filter(const Arguments& arguments) {
  const Scenario scenario = scenario_from(arguments);
  const std::string filter = arguments.text("--filter").value_or(std::string(default_filter));
  Tracker tracker(scenario, filter);  // refuses a filter that is n/a before any row is read
  OutputFile out = output_from(arguments);
  const bool smooth = arguments.has("--smooth");
  const RunSummary summary = smooth ? smooth_rows(filter, scenario, arguments, out)
                                    : stream_rows(tracker, scenario, arguments, out);
  if (summary.diverged) {
    out.flush();
    const std::string events = events_text(summary.events);
    throw Error(filter + " diverged on row " + std::to_string(summary.rows + 1) + " of the data" +
                (events.empty() ? "" : ", with " + events) +
                (arguments.has("-o") ? "; no file is written" : ""));
  }
  out.commit();
  if (!arguments.has("--quiet")) {
    tell(filter + (smooth ? ", smoothed: " : ": ") + summary_text(summary));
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
         {"--filter", "NAME", names_of(filter_kinds()) + " (" + std::string(default_filter) + ")"},
         {"--smooth", "", "Use later readings too; this holds the whole log in memory"},
         seed_option(),
         set_option(),
         output_option(),
         {"--quiet", "", "Leave out the summary", Presence::optional, "-q"}}},
       column_options(),
       file_form_options()},
      help_entry("",
                 "Writes CSV with the columns t, x1..., the covariance's upper triangle P1_1..., "
                 "loglik, residual1..., pit1..., outlier1... and, with truth, nees. Without "
                 "--smooth each row is written as it arrives. A summary goes to standard error.",
                 0),
      {"noiselens filter sensor.toml log.csv -o estimates.csv",
       "noiselens filter sensor.toml log.csv --time stamp --y range --smooth",
       "tail -n +1 -f log.csv | noiselens filter sensor.toml -"},
      run_filter};
}

}  // namespace noiselens
