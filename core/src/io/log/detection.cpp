#include "io/log/detection.h"

#include <algorithm>

#include "base/strings.h"
#include "io/log/column_names.h"
#include "io/log/roles.h"
#include "io/log/spelling.h"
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

/// Stops early on a slow pipe, once there is a row of data.
void read_sample(LineReader& lines, const LogOptions& options, const std::string& source,
                 Detection& found) {
  const std::size_t first_counted = options.data_line.value_or(options.header_line.value_or(0));
  std::optional<WaitClock::time_point> deadline;
  std::size_t counted_lines = 0;
  std::size_t bytes = 0;
  while (counted_lines < sample_lines && bytes < sample_bytes) {
    if (deadline && !lines.ready_by(*deadline)) {
      const Layout layout = detect_layout(found.sample, options, source);
      if (std::any_of(layout.data.begin(), layout.data.end(), std::mem_fn(&SampleRow::has_value))) {
        return;
      }
      deadline.reset();
    }
    const LogLine* line = lines.next();
    if (line == nullptr) {
      return;
    }
    deadline = deadline.value_or(WaitClock::now() + sample_wait);
    const bool far_above = line->number + sample_lines < first_counted &&
                           line->number != options.header_line.value_or(0);
    if (!far_above && !trimmed(line->text).empty()) {
      found.sample.push_back({std::string(line->text), line->number, line->ended});
      counted_lines += line->number >= first_counted && !is_comment(line->text) ? 1 : 0;
      bytes += line->text.size() + sizeof(SampleLine);
    }
  }
}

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
  if (found.layout.data.empty()) {
    throw InputError(source + " has no rows of numbers");
  }
  if (found.format.names.size() > limits::log_columns) {
    throw InputError(source + " has more than the " + std::to_string(limits::log_columns) +
                     " columns that a log may have");
  }
}

}  // namespace

void detect_format(ByteSource& source, const LogOptions& options, Detection& found) {
  LineReader lines(source, options.encoding);
  read_sample(lines, options, source.name(), found);
  found.format.encoding = lines.encoding();
  found.format.decimal = options.decimal.value_or(DecimalMark::point);
  found.format.time_format = options.time_format.value_or(TimeFormat::seconds);
  found.layout = detect_layout(found.sample, options, source.name());
  found.warnings = found.layout.warnings;
  describe_layout(found.layout, found.format);
  check_layout(found, options, source.name());
  try {
    assign_roles(found.format, found.layout, options);
  } catch (const InputError& error) {
    throw InputError(source.name() + ": " + error.what());
  }

  Spelling spelling(found, options, source.name());
  CellSplitter splitter(found.format.separator);
  for (const SampleRow& row : found.layout.data) {
    spelling.observe(splitter.split(row.line->text), row.line->view());
  }
  const auto deadline = WaitClock::now() + ambiguity_wait;
  while (spelling.is_ambiguous() && source.kept() < most_kept_bytes && lines.ready_by(deadline)) {
    const LogLine* line = lines.next();
    if (line == nullptr) {
      break;
    }
    if (!is_comment(line->text)) {
      spelling.observe(splitter.split(line->text), *line);
    }
  }
  spelling.conclude();
}

}  // namespace noiselens
