#include "io/log/survey.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "base/strings.h"
#include "base/text.h"
#include "io/log/row_picker.h"
#include "io/log/timeline.h"

namespace noiselens {
namespace {

/// Fewer rows than these show no pattern.
constexpr std::size_t telling_rows = 8;

class Survey {
 public:
  Survey(Detection& found, const LogOptions& options, std::string source)
      : found_(found), format_(found.format), source_(std::move(source)) {
    Remarks silent(format_, source_, [](const std::string& /*warning*/) {});
    RowPicker picker(found, options, silent);
    RowParser parser(found, options, silent);
    std::vector<Instant> instants;
    try {
      for (auto line = found.sample.begin(); line != found.sample.end() && !picker.done(); ++line) {
        const auto cells = picker.pick(line->view());
        if (const ParsedRow* row = cells.empty() ? nullptr : parser.parse(line->view(), cells)) {
          rows_.emplace_back(cells.begin(), cells.end());
          instants.push_back(row->instant);
          groups_.push_back(row->group);
        }
      }
    } catch (const InputError&) {
      // The rows above it are judged, and the error is raised when its row is read.
    }
    seconds_ = seconds_from_first(instants, format_.time_format);
    steps_ = count_steps(seconds_, groups_);
  }

  /// One fall alone is more likely a fault.
  [[nodiscard]] bool is_newest_first() const { return steps_.rises == 0 && steps_.falls > 1; }

  /// Finds the columns that may tell sensors apart, and returns whether the sample has several.
  bool find_sensors() {
    std::vector<Sensors> found;
    for (const std::size_t column : unused_columns()) {
      if (Sensors sensors = sensors_in(column); sensors.named || sensors.explains_order) {
        found.push_back(std::move(sensors));
      }
    }
    std::ranges::stable_sort(found, {}, [](const Sensors& each) {
      return std::tuple(!each.named, each.names.size() == 1, each.names.size());
    });
    found.resize(std::min<std::size_t>(found.size(), 4));
    for (const Sensors& each : found) {
      found_.sensor_columns.push_back(each.column);
    }
    const auto several =
        std::ranges::find_if(found, [](const Sensors& each) { return each.names.size() > 1; });
    if (!found.empty() && !format_.sensor_column) {
      format_.sensor_column = (several == found.end() ? found.front() : *several).column;
    }
    if (several != found.end() && (steps_.falls == 0 || steps_.rises == 0 || found_.must_be_held)) {
      warn("the rows are read as one signal, but seem to be " +
           mixed_sensors_text(format_, several->column, several->names));
    }
    return several != found.end();
  }

  void doubt_repeated_times() {
    if (format_.roles.time.empty() || rows_.size() < telling_rows ||
        2 * steps_.repeats < rows_.size()) {
      return;
    }
    std::string advice = "--time chooses a finer column, and --time none makes each row one step";
    for (const std::size_t column : unused_columns()) {
      if (const auto choice = finer_time(column)) {
        advice = column_text(format_, column) + " is finer, and --time " + *choice + " takes it";
        break;
      }
    }
    warn("most rows repeat the time of the row before, and so count as readings of one moment; " +
         advice);
  }

  /// Without a header, nothing else shows that the cells were split in the wrong places.
  void doubt_constant_readings() {
    const std::size_t column = format_.roles.readings.front();
    if (format_.header_line == 0 && format_.names.size() > 1 && rows_.size() >= telling_rows &&
        sensors_in(column).names.size() == 1) {
      warn("the readings are taken from " + column_text(format_, column) + ", which is " +
           in_quotes(cell(0, column)) + " on each of the first " + counted(rows_.size(), "row") +
           "; --separator and --y correct that");
    }
  }

 private:
  struct Sensors {
    std::size_t column = 0;
    std::vector<std::string> names{};
    bool named = false;           ///< as a column of sensors would be, or its words take turns
    bool explains_order = false;  ///< time falls only from one of them to another
  };

  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const {
    return column < rows_[row].size() ? rows_[row][column] : std::string_view();
  }

  [[nodiscard]] Columns unused_columns() const {
    const std::vector<bool> used = columns_in_use(format_);
    return columns_where(used.size(), [&](std::size_t i) {
      return !used[i] && std::ranges::count(found_.conditions, i, &CellCondition::column) == 0;
    });
  }

  [[nodiscard]] Sensors sensors_in(std::size_t column) const {
    Labels labels;
    std::vector<int> numbers;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      numbers.push_back(labels.number_of(cell(row, column)).value_or(0));
    }
    Sensors sensors{column, labels.names()};
    if (2 * sensors.names.size() <= rows_.size()) {
      const StepCounts apart = count_steps(seconds_, numbers);
      const bool is_text = found_.layout.kinds[column] == CellKind::text;
      std::size_t turns = 0;
      for (std::size_t row = 1; row < numbers.size(); ++row) {
        turns += numbers[row] != numbers[row - 1] ? 1 : 0;
      }
      sensors.named = names_a_sensor(format_.names[column]) ||
                      (is_text && rows_.size() >= telling_rows && turns + 1 == rows_.size());
      // One that has a single value so far may yet explain a fall further down.
      sensors.explains_order =
          (apart.falls == 0 || apart.rises == 0) &&
          (std::min(steps_.falls, steps_.rises) > 1 || (is_text && sensors.names.size() == 1));
    }
    return sensors;
  }

  /// The value for --time, if the column is named as a time and rises where the time repeats.
  [[nodiscard]] std::optional<std::string> finer_time(std::size_t column) const {
    std::size_t finer = 0;
    bool starts_again = false;
    for (std::size_t row = 1; row < rows_.size(); ++row) {
      const double step = parse_number(cell(row, column), format_.decimal).value_or(NAN) -
                          parse_number(cell(row - 1, column), format_.decimal).value_or(NAN);
      const bool later = found_.layout.kinds[column] > CellKind::number
                             ? cell(row, column) != cell(row - 1, column)
                             : step > 0;
      finer += later && seconds_[row] == seconds_[row - 1] ? 1 : 0;
      starts_again = starts_again || step < 0;
    }
    if (10 * finer < 9 * steps_.repeats ||
        (found_.layout.kinds[column] <= CellKind::number && !names_a_time(format_.names[column]))) {
      return std::nullopt;
    }
    Columns columns = starts_again ? format_.roles.time : Columns{};
    columns.push_back(column);
    return option_value(format_, columns);
  }

  void warn(const std::string& doubt) { found_.warnings.push_back(source_ + ": " + doubt); }

  Detection& found_;
  LogFormat& format_;
  std::string source_;
  std::vector<std::vector<std::string>> rows_;
  std::vector<int> groups_;
  std::vector<double> seconds_;
  StepCounts steps_;
};

}  // namespace

void survey_sample(Detection& found, const LogOptions& options, const std::string& source) {
  const ColumnRoles& roles = found.format.roles;
  if (options.sort && roles.time.empty()) {
    throw InputError(source + " has no time for --sort to go by; choose it with --time");
  }
  Survey survey(found, options, source);
  found.must_be_held = options.sort || survey.is_newest_first();
  survey.doubt_constant_readings();
  // These roles say that the rows are meant to be of several sensors, and may share their times.
  if (roles.source.empty() && roles.anchor.empty() && roles.variables.empty() &&
      (!roles.group.empty() || !survey.find_sensors())) {
    survey.doubt_repeated_times();
  }
}

}  // namespace noiselens
