#include "noiselens/clean.h"

#include <algorithm>
#include <cmath>

#include "app/commands/commands.h"
#include "app/console.h"
#include "app/fit_options.h"
#include "app/log_options.h"
#include "app/output_options.h"
#include "app/scenario_options.h"
#include "base/strings.h"
#include "io/cleaned_csv.h"
#include "io/log_groups.h"
#include "io/scenario_file.h"

namespace noiselens {
namespace {

/// A finding with what it is about.
struct Report {
  const Finding* finding;
  std::string subject;  ///< as in `tag "0A", rssi`
  std::size_t outliers = 0;
  std::size_t readings = 0;
};

void check_keys(const Arguments& arguments) {
  for (const std::string& assignment : arguments.all("--set")) {
    if (!trimmed(assignment).starts_with("system.")) {
      throw InputError("--set is " + in_quotes(assignment) +
                       ", but clean takes only keys of the system, and finds the rest; to change "
                       "those, give the file of --save to filter");
    }
  }
}

/// One dead sensor must not cost the others their result.
std::optional<Cleaned> result_of_empty_group(const Log& log, const SystemSpec& system) {
  const Series& readings = log.readings;
  if (log.anchors.width > 0 || system.parameters.contains("anchors") ||
      !std::ranges::all_of(readings.values, [](double value) { return std::isnan(value); })) {
    return std::nullopt;
  }
  const Finding nothing{
      .scenario = {}, .description = "no readings", .warnings = {"There is nothing to clean."}};
  return Cleaned{.mean = readings,
                 .sd = readings,
                 .residual = readings,
                 .outlier = {readings.width, std::vector<double>(readings.values.size())},
                 .findings = {nothing}};
}

std::vector<Cleaned> cleaned_groups(const LoadedLog& loaded, CleanOptions options) {
  ProgressLine progress("Cleaning");
  std::vector<Cleaned> results;
  const auto groups = static_cast<double>(std::max<std::size_t>(loaded.group_names.size(), 1));
  options.progress = [&](double share) {
    progress.show((static_cast<double>(results.size()) + share) / groups);
  };
  for_each_group(loaded, [&](const Log& log) {
    std::optional<Cleaned> empty =
        groups > 1 ? result_of_empty_group(log, options.system) : std::nullopt;
    results.push_back(empty ? std::move(*empty) : clean(log, options));
  });
  return results;
}

std::vector<Report> reports_of(const LoadedLog& loaded, std::span<const Cleaned> results) {
  const LogFormat& format = loaded.format;
  std::vector<Report> reports;
  for (std::size_t group = 0; group < results.size(); ++group) {
    const Cleaned& cleaned = results[group];
    const std::size_t width = format.roles.readings.size();
    for (std::size_t column = 0; column < width; ++column) {
      if (column < cleaned.findings.size()) {
        reports.push_back(
            {&cleaned.findings[column], group_text(format, loaded.group_names, group)});
      }
      Report& report = reports.back();
      report.subject.append(report.subject.empty() ? "" : ", ")
          .append(printable(format.names[format.roles.readings[column]]));
      for (std::size_t row = 0; row < cleaned.outlier.rows(); ++row) {
        const bool outlier = cleaned.outlier.at(row, column) == 1;
        report.outliers += outlier ? 1 : 0;
        report.readings += outlier || !std::isnan(cleaned.residual.at(row, column)) ? 1 : 0;
      }
    }
  }
  return reports;
}

/// The file of --save, or of several findings FILE-1.toml, FILE-2.toml and so on.
std::string scenario_path(const std::string& given, std::size_t index, std::size_t count) {
  std::filesystem::path path(given);
  if (count == 1) {
    return given;
  }
  return path.replace_filename(path.stem().string() + "-" + std::to_string(index + 1) +
                               path.extension().string());
}

void save_scenarios(std::vector<Report> reports, const Arguments& arguments) {
  std::erase_if(reports, [](const Report& report) { return report.readings == 0; });
  const std::string given = *arguments.text("--save");
  for (std::size_t i = 0; i < reports.size(); ++i) {
    check_distinct(arguments, "--save", scenario_path(given, i, reports.size()), {"DATA", "-o"});
  }
  for (std::size_t i = 0; i < reports.size(); ++i) {
    const std::string path = scenario_path(given, i, reports.size());
    Scenario scenario = reports[i].finding->scenario;
    scenario.title = reports[i].subject;
    save_scenario(scenario, path);
    if (reports.size() > 1) {
      tell("the scenario of " + reports[i].subject + " is in " + printable(path));
    }
  }
}

void tell_findings(std::span<const Report> reports, bool quiet) {
  for (const Report& report : reports) {
    if (!quiet) {
      tell(report.subject + ": " + report.finding->description);
      tell("  " + counted(report.outliers, "outlier") + " among " +
           counted(report.readings, "reading"));
      for (const std::string& note : report.finding->notes) {
        tell("  note: " + note);
      }
    }
    for (const std::string& warning : report.finding->warnings) {
      warn(report.subject + ": " + warning);
    }
  }
}

ExitStatus run_clean(const Arguments& arguments) {
  check_keys(arguments);
  const FitStart start(arguments);
  CleanOptions options{.family = arguments.text("--family").value_or(""),
                       .jumps = jumps_from(arguments),
                       .causal = arguments.has("--causal"),
                       .threads = threads_from(arguments)};
  check_distinct(arguments, "-o", {"--scenario"});
  OutputFile out = output_from(arguments);
  if (const auto path = arguments.text("--save")) {
    if (path == "-") {
      throw InputError("--save needs a file, since standard output is for the cleaned log");
    }
    check_distinct(arguments, "--save", {"DATA", "-o"});
    const OutputFile writable(*path);  // a bad path wastes none of the work
  }
  LogOptions log_options = start.log_options();
  log_options.guess_several = !arguments.has("--scenario");
  const LoadedLog loaded = read_data(arguments, log_options, /*keep_text=*/true);
  options.system = start.suited_to(loaded.format).system;
  if (!start.chooses_model()) {
    check_steps(loaded.steps, options.system);
  }
  const std::vector<Cleaned> results = cleaned_groups(loaded, options);
  const std::vector<Report> reports = reports_of(loaded, results);
  write_cleaned(out, loaded, results);
  out.flush();  // so that no file is replaced if this one finds the disk full
  tell_findings(reports, arguments.has("--quiet"));
  if (arguments.has("--save")) {
    save_scenarios(reports, arguments);
  }
  out.commit();
  return ExitStatus::done;
}

}  // namespace

Command clean_command() {
  return {
      "clean",
      "Remove the noise and the outliers from a log, with no tuning",
      {{"Arguments and options",
        {data_argument(),
         {"--causal", "", "Use no later readings for an estimate"},
         group_option(),
         {"--save", "FILE",
          "Keep the scenario that was found, for filter; several go to FILE-1.toml and so on"},
         threads_option(),
         output_option(),
         quiet_option()}},
       search_options(),
       column_options(),
       file_form_options()},
      help_entry("",
                 "Writes CSV: the log's own columns, and for each column NAME of readings "
                 "NAME_clean, NAME_sd and NAME_outlier. Ranges to anchors get the position x1..., "
                 "x1_sd..., P1_2..., NAME_residual and NAME_outlier. What was found goes to "
                 "standard error.",
                 0),
      {"noiselens clean log.csv -o cleaned.csv", "noiselens clean log.csv --y heading --period 360",
       "noiselens clean tags.csv --by tag --missing 8190",
       "noiselens clean uwb.csv --y range --source id --anchor ax,ay,az --height 1"},
      run_clean};
}

}  // namespace noiselens
