#include "app/filter_runs.h"

#include <deque>
#include <map>

#include "app/console.h"
#include "app/log_options.h"
#include "base/text.h"
#include "io/estimate_stream.h"
#include "io/log/line_reader.h"
#include "io/log_groups.h"
#include "io/row_times.h"
#include "model/catalog.h"

namespace noiselens {
namespace {

EstimateColumns estimate_columns(const LogFormat& format, bool has_truth) {
  const Columns& group = format.roles.group;
  return {has_truth, group.empty() ? "" : format.names[group.front()]};
}

/// Of the group with that number; empty in a log without groups.
std::string_view name_among(const std::vector<std::string>& group_names, std::size_t group) {
  return group_names.empty() ? std::string_view() : group_names[group];
}

void check_forecast(const FilterJob& job, const SystemShape& shape, const StepRange& steps) {
  if (job.forecast > 0 && shape.timed && steps.longest > 0 &&
      (2 * shape.dt < steps.shortest || shape.dt > 2 * steps.longest)) {
    warn("the forecast's rows are system.dt = " + number_text(shape.dt, 4) +
         " s apart, but the log's up to " + number_text(steps.longest, 4) +
         " s; --set system.dt=.. changes that");
  }
}

struct LiveRun {
  LiveRun(const FilterJob& job, const LogFormat& format)
      : tracker(job.scenario, job.filter), times(format) {}

  /// With its source numbered among those of this group, as in a smoothed run.
  const EstimateRow* feed(LogRow row) {
    if (row.source) {
      row.source = sources.try_emplace(*row.source, static_cast<int>(sources.size())).first->second;
    }
    return tracker.feed(row);
  }

  Tracker tracker;
  RowTimes times;
  std::map<int, int> sources;
};

/// False if a filter diverged.
bool feed_rows(const FilterJob& job, LogReader& reader, const ByteSource& source,
               std::deque<LiveRun>& runs, EstimateStream& stream, bool reports) {
  constexpr std::size_t rows_between_reports = 256;
  ProgressLine progress("Filtering");
  for (std::size_t rows = 1; const LogRow* row = reader.next(); ++rows) {
    const auto group = static_cast<std::size_t>(reader.group());
    while (runs.size() <= group) {
      runs.emplace_back(job, reader.format());
    }
    LiveRun& run = runs[group];
    const EstimateRow* estimate = nullptr;
    try {
      estimate = run.feed(*row);
    } catch (const InputError& error) {
      throw InputError(place_text(source.name(), reader.line()) + ": " + error.what());
    }
    if (estimate == nullptr) {
      return false;
    }
    stream.write({run.times.add(reader.time_text(), row->time.value_or(0)),
                  name_among(reader.group_names(), group)},
                 *estimate);
    if (reports && rows % rows_between_reports == 0) {
      progress.show(*source.progress());
    }
  }
  return true;
}

std::vector<Estimates> smoothed_groups(const FilterJob& job, const LoadedLog& loaded) {
  std::vector<Estimates> results;
  for_each_group(loaded, [&](const Log& log) {
    results.push_back(
        estimate(job.scenario, job.filter, log, {.smooth = true, .forecast = job.forecast}));
  });
  return results;
}

}  // namespace

std::vector<GroupSummary> stream_rows(const FilterJob& job, const Arguments& arguments,
                                      OutputFile& out) {
  const SystemShape shape = system_shape(job.scenario.system);
  ByteSource source = ByteSource::file(*arguments.text("DATA"));
  LogReader reader(source, log_options_from(arguments, shape.variables), warn);
  const LogFormat& format = reader.format();
  check_columns(format, job.scenario.system, arguments);
  EstimateStream stream(out, estimate_columns(format, !format.roles.truth.empty()));
  source.before_waiting([&] { stream.flush(); });
  std::deque<LiveRun> runs;
  bool whole = false;
  try {
    whole = feed_rows(job, reader, source, runs, stream, source.progress() && !out.is_terminal());
  } catch (const InputError&) {
    stream.flush();  // a reader of standard output gets every row before the bad one
    throw;
  }
  std::vector<GroupSummary> summaries;
  for (std::size_t group = 0; group < runs.size(); ++group) {
    LiveRun& run = runs[group];
    std::size_t ahead = 0;
    for (; whole && ahead < job.forecast; ++ahead) {
      const EstimateRow* estimate = run.tracker.forecast();
      if (estimate == nullptr) {
        break;
      }
      stream.write({run.times.ahead(ahead + 1, shape), name_among(reader.group_names(), group)},
                   *estimate);
    }
    summaries.push_back(
        {group_text(format, reader.group_names(), group), run.tracker.summary(), ahead});
  }
  stream.flush();
  check_steps(reader.steps(), job.scenario.system);
  check_forecast(job, shape, reader.steps());
  return summaries;
}

std::vector<GroupSummary> smooth_rows(const FilterJob& job, const Arguments& arguments,
                                      OutputFile& out) {
  const SystemShape shape = system_shape(job.scenario.system);
  const LoadedLog loaded = log_from(arguments, shape.variables);
  check_columns(loaded.format, job.scenario.system, arguments);
  check_steps(loaded.steps, job.scenario.system);
  check_forecast(job, shape, loaded.steps);
  const std::vector<Estimates> results = smoothed_groups(job, loaded);

  std::vector<GroupSummary> summaries;
  bool has_truth = false;
  for (const Estimates& each : results) {
    summaries.push_back({group_text(loaded.format, loaded.group_names, summaries.size()),
                         each.summary, each.mean.rows() - each.summary.rows});
    has_truth = has_truth || each.summary.rmse;
  }
  EstimateWriter writer(out, estimate_columns(loaded.format, has_truth));
  std::vector<RowTimes> times(results.size(), RowTimes(loaded.format));
  const bool timed = !loaded.log.time.empty();
  for (std::size_t row = 0; row < loaded.log.readings.rows(); ++row) {
    const std::size_t group = loaded.group.empty() ? 0 : loaded.group[row];
    const std::size_t own_row = times[group].rows();
    if (own_row == results[group].summary.rows) {
      return summaries;
    }
    writer.write({timed ? times[group].add(loaded.time_text[row], loaded.log.time[row])
                        : times[group].add("", 0),
                  name_among(loaded.group_names, group)},
                 results[group], own_row);
  }
  for (std::size_t group = 0; group < results.size(); ++group) {
    const std::size_t rows = times[group].rows();
    for (std::size_t row = rows; row < results[group].mean.rows(); ++row) {
      writer.write(
          {times[group].ahead(row - rows + 1, shape), name_among(loaded.group_names, group)},
          results[group], row);
    }
  }
  return summaries;
}

}  // namespace noiselens
