#include "io/log/detection.h"

#include <algorithm>
#include <map>

#include "base/strings.h"
#include "base/text.h"
#include "io/log/column_names.h"
#include "io/log/labels.h"
#include "io/log/roles.h"
#include "io/log/spelling.h"
#include "io/log/survey.h"
#include "io/log/time_columns.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

using namespace std::chrono_literals;
using WaitClock = std::chrono::steady_clock;

constexpr std::size_t sample_lines = 400;
constexpr std::size_t sample_bytes = std::size_t{2} << 20U;

/// How long a pipe may take to fill the sample, and to settle an ambiguity; and how much of it
/// may be held in memory meanwhile.
constexpr auto sample_wait = 200ms;
constexpr auto ambiguity_wait = 2s;
constexpr std::size_t most_kept_bytes = std::size_t{64} << 20U;

/// Gathers the first lines that meet the conditions, with the comments and the header above them.
class Sampler {
 public:
  Sampler(LineReader& lines, const ByteSource& source, LogOptions options, Detection& found)
      : lines_(lines),
        source_(source),
        options_(std::move(options)),
        found_(found),
        first_counted_(options_.data_line.value_or(options_.header_line.value_or(0))) {}

  /// Stops early on a slow pipe, once there is a row of data.
  void fill() {
    std::optional<WaitClock::time_point> deadline;
    if (!found_.sample.empty()) {
      deadline = WaitClock::now() + sample_wait;
    }
    while (counted_lines_ < sample_lines && bytes_ < sample_bytes &&
           source_.kept() < most_kept_bytes) {
      if (deadline && !lines_.ready_by(*deadline)) {
        if (std::ranges::any_of(layout().data, &SampleRow::has_value)) {
          break;
        }
        deadline.reset();
      }
      const LogLine* line = lines_.next();
      if (line == nullptr) {
        break;
      }
      deadline = deadline.value_or(WaitClock::now() + sample_wait);
      add(*line);
    }
    found_.layout = layout();
  }

  /// Drops the rows that do not meet one more condition.
  void narrow(CellCondition condition) {
    options_.separator = found_.layout.separator;
    splitter_.emplace(found_.layout.separator);
    found_.conditions.push_back(std::move(condition));
    values_seen_ = {};
    counted_lines_ = bytes_ = 0;
    for (const SampleLine& line : std::exchange(found_.sample, {})) {
      add(line.view());
    }
  }

  /// In the column of the last condition.
  [[nodiscard]] const std::vector<std::string>& values_seen() const { return values_seen_.names(); }

 private:
  [[nodiscard]] Layout layout() const {
    return detect_layout(found_.sample, options_, source_.name());
  }

  void add(const LogLine& line) {
    const bool far_above = line.number + sample_lines < first_counted_ &&
                           line.number != options_.header_line.value_or(0);
    if (!far_above && !trimmed(line.text).empty() && is_wanted(line)) {
      found_.sample.push_back({std::string(line.text), line.number, line.ended});
      counted_lines_ += line.number >= first_counted_ && !is_comment(line.text) ? 1 : 0;
      bytes_ += line.text.size() + sizeof(SampleLine);
    }
  }

  bool is_wanted(const LogLine& line) {
    if (!splitter_ || is_comment(line.text) || line.number <= found_.format.header_line) {
      return true;
    }
    const auto cells = splitter_->split(line.text);
    const auto is_a_value = [](std::string_view cell) { return is_value(cell_kind(cell)); };
    if (line.number < found_.format.data_line && std::ranges::none_of(cells, is_a_value)) {
      return true;  // as a row of units
    }
    values_seen_.number_of(cell_at(cells, found_.conditions.back().column));
    return meets(cells, found_.conditions);
  }

  LineReader& lines_;
  const ByteSource& source_;
  LogOptions options_;
  Detection& found_;
  std::size_t first_counted_;
  std::size_t counted_lines_ = 0;
  std::size_t bytes_ = 0;
  std::optional<CellSplitter> splitter_;  ///< once there is a condition
  Labels values_seen_;
};

void describe_layout(const Layout& layout, LogFormat& format) {
  format.separator = layout.separator;
  format.header_line = layout.header_line;
  format.data_line = layout.data.empty() ? layout.header_line + 1 : layout.data[0].line->number;
  format.names = layout.names;
  for (std::size_t i = 0; i < format.names.size(); ++i) {
    format.names[i] = format.names[i].empty() ? unnamed_column(i) : format.names[i];
  }
}

void check_layout(const Detection& found, const LogOptions& options, const std::string& source) {
  const std::size_t header_line = options.header_line.value_or(0);
  if (found.sample.empty() && !options.data_line && header_line == 0) {
    throw InputError(source + " is empty");
  }
  if (header_line > 0 && (found.layout.header_line != header_line ||
                          options.data_line.value_or(SIZE_MAX) <= header_line)) {
    throw InputError(place_text(source, header_line) +
                     " cannot be the header: --header-line must name a line with text, above the "
                     "data");
  }
  if (!options.separator && !found.sample.empty() &&
      std::ranges::all_of(found.sample,
                          [](const SampleLine& line) { return line.text.starts_with("{\""); })) {
    throw InputError(source + " is JSON, but must be a table; `jq -r '[.t, .y] | @csv'` makes one");
  }
  if (found.layout.data.empty()) {
    throw InputError(source + " has no rows of numbers");
  }
  if (found.format.names.size() > limits::log_columns) {
    throw InputError(source + " has more than the " + std::to_string(limits::log_columns) +
                     " columns that a log may have");
  }
}

/// Records of several kinds start with a word each, and have headers or widths of their own.
void check_records(Detection& found, const std::string& source) {
  const Layout& layout = found.layout;
  Labels tags;
  std::map<std::string_view, std::size_t> widths;
  std::set<std::size_t> different;
  for (const SampleRow& row : layout.data) {
    if (row.kind(0) != CellKind::text) {
      return;
    }
    tags.number_of(row.cell(0));
    different.insert(widths.emplace(row.cell(0), row.cells.size()).first->second);
  }
  const bool tagged = !layout.record_tag.empty();
  const bool several =
      widths.size() > 1 &&
      (tagged || (different.size() > 1 && 2 * widths.size() <= layout.data.size()));
  if (several || (tagged && found.conditions.empty())) {
    found.format.sensor_column = 0;
  }
  if (several && tagged) {
    throw InputError(source + ": " + mixed_records_text(tags.names()));
  }
  if (several) {
    found.warnings.push_back(source + ": " + mixed_records_text(tags.names()));
  }
}

/// Adds the list of the columns to an error in choosing among them.
template <class Choose>
void choosing_columns(const LogFormat& format, const std::string& source, const Choose& choose) {
  try {
    choose();
  } catch (const InputError& error) {
    const Columns all =
        columns_where(format.names.size(), [](std::size_t /*column*/) { return true; });
    throw InputError(source + ": " + error.what() + ". The log has " +
                     columns_text(format, all, ", "));
  }
}

void detect_spelling(LineReader& lines, const ByteSource& source, const LogOptions& options,
                     Detection& found) {
  Spelling spelling(found, options, source.name());
  for (const SampleRow& row : found.layout.data) {
    spelling.observe(row.views(), row.line->view());
  }
  CellSplitter splitter(found.format.separator);
  const auto deadline = WaitClock::now() + ambiguity_wait;
  while (spelling.is_ambiguous() && source.kept() < most_kept_bytes && lines.ready_by(deadline)) {
    const LogLine* line = lines.next();
    if (line == nullptr) {
      break;
    }
    if (const auto cells = splitter.split(line->text);
        !is_comment(line->text) && meets(cells, found.conditions)) {
      spelling.observe(cells, *line);
    }
  }
  spelling.conclude();
}

}  // namespace

void detect_table(LineReader& lines, const ByteSource& source, const LogOptions& options,
                  Detection& found) {
  Sampler sampler(lines, source, options, found);
  sampler.fill();
  found.format.encoding = lines.encoding();
  found.format.decimal = options.decimal.value_or(DecimalMark::point);
  found.format.time_format = options.time_format.value_or(TimeFormat::seconds);
  describe_layout(found.layout, found.format);
  check_layout(found, options, source.name());
  // Numbers go first, since the names may be those of the kind of record that a number chooses.
  std::vector<RowCondition> conditions = options.where;
  std::ranges::stable_partition(conditions, [](const RowCondition& each) {
    return number_after("", each.column).has_value();
  });
  for (const RowCondition& condition : conditions) {
    std::size_t column = 0;
    choosing_columns(found.format, source.name(),
                     [&] { column = column_named(condition.column, found.format, "--where"); });
    const std::string place = column_text(found.format, column);
    sampler.narrow({column, condition.value});
    sampler.fill();
    if (found.layout.data.empty()) {
      throw InputError(source.name() + " has no row of numbers with " + in_quotes(condition.value) +
                       " in " + place + ", as --where asks; it has " +
                       some_quoted(sampler.values_seen()));
    }
    describe_layout(found.layout, found.format);
    check_layout(found, options, source.name());
  }
  found.warnings = found.layout.warnings;
}

void detect_format(ByteSource& source, const LogOptions& options, Detection& found) {
  LineReader lines(source, options.encoding);
  detect_table(lines, source, options, found);
  check_records(found, source.name());
  choosing_columns(found.format, source.name(), [&] { assign_roles(found, options); });
  detect_spelling(lines, source, options, found);
  if (found.format.roles.time.empty() && !options.time) {
    if (const auto step = stated_step(found.sample, found.format)) {
      found.format.step = step->seconds;
      found.warnings.push_back(place_text(source.name(), step->line->number) +
                               ": each row is taken as a step of " + number_text(step->seconds, 6) +
                               " s, as this line says; --time none leaves that out");
    }
  }
  survey_sample(found, options, source.name());
}

}  // namespace noiselens
