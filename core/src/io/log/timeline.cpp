#include "io/log/timeline.h"

#include <algorithm>
#include <cmath>

#include "base/strings.h"
#include "base/text.h"

namespace noiselens {

std::vector<double> seconds_from_first(std::span<const Instant> instants, TimeFormat format) {
  std::vector<double> seconds;
  std::int64_t midnights = 0;
  for (std::size_t i = 0; i < instants.size(); ++i) {
    Instant instant = instants[i];
    if (format == TimeFormat::clock && i > 0) {
      const std::int64_t before = instants[i - 1].whole;
      if (std::abs(instant.whole - before) > seconds_in_day / 2 &&
          std::max(instant.whole, before) <= seconds_in_day) {
        midnights += instant.whole < before ? 1 : -1;
      }
      instant.whole += midnights * seconds_in_day;
    }
    seconds.push_back(seconds_between(instants[0], instant, format));
  }
  return seconds;
}

StepCounts count_steps(std::span<const double> seconds, std::span<const int> groups) {
  StepCounts counts;
  std::vector<double> last(limits::log_labels, NAN);
  for (std::size_t i = 0; i < seconds.size(); ++i) {
    const double before = std::exchange(last.at(groups[i]), seconds[i]);
    counts.rises += seconds[i] > before ? 1 : 0;
    counts.repeats += seconds[i] == before ? 1 : 0;
    counts.falls += seconds[i] < before ? 1 : 0;
  }
  return counts;
}

Timeline::Timeline(LogFormat format, Columns sensor_columns, Remarks& remarks)
    : format_(std::move(format)),
      sensor_columns_(std::move(sensor_columns)),
      last_sensors_(sensor_columns_.size()),
      remarks_(remarks) {}

bool Timeline::place(ParsedRow& row) {
  groups_.resize(std::max<std::size_t>(groups_.size(), row.group + 1));
  Group& group = groups_[row.group];
  if (format_.step) {
    row.values.time = static_cast<double>(group.rows++) * *format_.step;
    stepped_time_ = number_text(*row.values.time, 15);
    row.time_text = stepped_time_;
  }
  if (format_.roles.time.empty()) {
    return true;
  }
  const TimeFormat format = format_.time_format;
  Instant instant = row.instant;
  if (group.rows == 0) {
    group.first = group.last = instant;
  }
  if (format == TimeFormat::clock) {
    if (group.last.whole - instant.whole - group.midnights * seconds_in_day > seconds_in_day / 2) {
      ++group.midnights;
      remarks_.warn_once("midnight", row.line.number,
                         "the clock starts again, which is taken as the next day");
    }
    instant.whole += group.midnights * seconds_in_day;
  }
  const double step = seconds_between(group.last, instant, format);
  if (step < 0 && !row.line.ended) {
    remarks_.warn_once("last", row.line.number, half_written_text(row.line));
    return false;
  }
  if (step < 0) {
    refuse_fall(row, step, group.line);
  }
  if (group.rows++ > 0) {
    steps_ = {std::min(steps_.shortest, step), std::max(steps_.longest, step)};
  }
  group.last = instant;
  group.line = row.line.number;
  // Rounding must not turn a tiny step into one backwards.
  group.seconds = std::max(group.seconds, seconds_between(group.first, instant, format));
  row.values.time = group.seconds;
  for (std::size_t i = 0; i < sensor_columns_.size(); ++i) {
    last_sensors_[i] = cell_at(row.cells, sensor_columns_[i]);
  }
  return true;
}

std::optional<double> Timeline::start() const {
  if (groups_.empty() || format_.roles.time.empty()) {
    return std::nullopt;
  }
  const Instant& first = groups_.front().first;
  const TimeFormat format = format_.time_format;
  if (is_date(format) || epoch_unit(static_cast<double>(first.whole)) == format) {
    return seconds_between({}, first, format);
  }
  return std::nullopt;
}

void Timeline::refuse_fall(const ParsedRow& row, double step, std::size_t last_line) const {
  std::string advice = "--sort orders the rows, and --time none leaves the time out";
  for (std::size_t i = sensor_columns_.size(); i-- > 0;) {
    const std::string sensor(cell_at(row.cells, sensor_columns_[i]));
    if (sensor != last_sensors_[i]) {
      advice = "The rows are " +
               mixed_sensors_text(format_, sensor_columns_[i], {last_sensors_[i], sensor});
    }
  }
  remarks_.refuse(row.line.number, format_.roles.time[0],
                  "time runs backwards: " + in_quotes(row.time_text) + " is " +
                      number_text(-step, 6) + " s before the time on line " +
                      std::to_string(last_line) + ". " + advice);
}

}  // namespace noiselens
