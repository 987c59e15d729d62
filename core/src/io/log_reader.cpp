#include "io/log_reader.h"

#include <algorithm>

#include "base/limits.h"
#include "base/strings.h"
#include "io/log/row_stream.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

constexpr std::size_t preview_rows = 100;
constexpr std::size_t rows_between_reports = 16'384;

/// Leaves the source at its start. The warnings may explain an error, so they come in any case.
Detection detected(ByteSource& source, const LogOptions& options, const LogReader::Warn& warn) {
  Detection found;
  try {
    detect_format(source, options, found);
  } catch (const InputError&) {
    std::ranges::for_each(found.warnings, warn);
    throw;
  }
  std::ranges::for_each(found.warnings, warn);
  source.rewind();
  source.stop_keeping();
  return found;
}

/// The cells unchanged, in quotation marks where they need them.
std::string csv_line(std::span<const std::string_view> cells, std::size_t width) {
  std::string line;
  for (std::size_t i = 0; i < width; ++i) {
    const std::string_view cell = cell_at(cells, i);
    line += i == 0 ? "" : ",";
    if (cell.find_first_of(",\"") == std::string_view::npos) {
      line += cell;
    } else {
      line.append("\"").append(replaced(std::string(cell), "\"", "\"\"")).append("\"");
    }
  }
  return line;
}

Log empty_log(const ColumnRoles& roles, const LogOptions& options) {
  return {.readings = {roles.readings.size()},
          .truth = {roles.truth.size()},
          .inputs = {roles.inputs.size()},
          .scales = {roles.scales.size()},
          .anchors = {roles.anchor.size()},
          .variables = {roles.variables.size()},
          .variable_names = options.variables.value_or(std::vector<std::string>{})};
}

void append_row(Log& log, const LogRow& row) {
  log.readings.append(row.readings);
  log.truth.append(row.truth);
  log.inputs.append(row.inputs);
  log.scales.append(row.scales);
  log.anchors.append(row.anchor);
  log.variables.append(row.variables);
  if (row.source) {
    log.source.push_back(*row.source);
  }
  if (row.time) {
    log.time.push_back(*row.time);
  }
}

}  // namespace

struct LogReader::State {
  State(ByteSource& source, LogOptions given, Warn warn)
      : name(source.name()),
        options(std::move(given)),
        found(detected(source, options, warn)),
        lines(source, options.encoding),
        rows(
            found, options, name, [this] { return lines.next(); }, std::move(warn)) {}

  std::string name;
  LogOptions options;
  Detection found;
  LineReader lines;
  RowStream rows;
  const ParsedRow* row = nullptr;
};

LogReader::LogReader(ByteSource& source, const LogOptions& options, Warn warn)
    : state_(std::make_unique<State>(source, options, std::move(warn))) {}

LogReader::~LogReader() = default;

const LogFormat& LogReader::format() const { return state_->rows.parser().format(); }

const LogRow* LogReader::next() {
  if (const ParsedRow* row = state_->rows.next()) {
    state_->row = row;
    return &row->values;
  }
  if (state_->row == nullptr) {
    const std::size_t count = state_->rows.picker().count();
    throw InputError(state_->name +
                     (count > 0 && count < state_->options.rows.first
                          ? " has " + counted(count, "row") + ", so --rows leaves none"
                          : " has no rows of numbers"));
  }
  return nullptr;
}

std::string_view LogReader::time_text() const { return state_->row->time_text; }
std::span<const std::string_view> LogReader::cells() const { return state_->row->cells; }
std::size_t LogReader::line() const { return state_->row->line.number; }
int LogReader::group() const { return state_->row->group; }
StepRange LogReader::steps() const { return state_->rows.timeline().steps(); }
std::optional<double> LogReader::start() const { return state_->rows.timeline().start(); }

const std::vector<std::string>& LogReader::source_names() const {
  return state_->rows.parser().source_names();
}

const std::vector<std::string>& LogReader::group_names() const {
  return state_->rows.parser().group_names();
}

LogPreview preview_log(ByteSource source, const LogOptions& options, const std::stop_token& stop) {
  source.stop_on(stop);
  LogPreview preview;
  Detection found;
  try {
    detect_format(source, options, found);
    LogLine line;
    std::size_t next = 0;
    const auto sample_lines = [&]() -> const LogLine* {
      return next < found.sample.size() ? &(line = found.sample[next++].view()) : nullptr;
    };
    RowStream rows(found, options, source.name(), sample_lines,
                   [&](const std::string& warning) { found.warnings.push_back(warning); });
    while (rows.next() != nullptr) {
    }
  } catch (const InputError& error) {
    preview.problem = error.what();
  }
  preview.format = found.format;
  preview.warnings = found.warnings;
  const std::vector<SampleRow>& data = found.layout.data;
  const std::size_t first = options.rows.first <= data.size() ? options.rows.first - 1 : 0;
  for (std::size_t i = first; i < std::min({data.size(), first + preview_rows, options.rows.last});
       ++i) {
    preview.rows.push_back(data[i].cells);
    preview.rows.back().resize(found.format.names.size());
    preview.lines.push_back(data[i].line->number);
  }
  return preview;
}

std::vector<std::string> column_values(ByteSource source, const LogOptions& options,
                                       std::size_t column, const std::stop_token& stop) {
  source.stop_on(stop);
  Detection found;
  LineReader first_lines(source, options.encoding);
  detect_table(first_lines, source, options, found);
  source.rewind();
  LineReader lines(source, options.encoding);
  CellSplitter splitter(found.format.separator);
  Labels values;
  while (const LogLine* line = lines.next()) {
    const auto cells = splitter.split(line->text);
    const bool is_row = line->number >= found.format.data_line && !is_comment(line->text) &&
                        line->ended && line->text != found.layout.header_text &&
                        !is_empty_row(line->text, cells);
    if (is_row && meets(cells, found.conditions) && !values.number_of(cell_at(cells, column))) {
      break;
    }
  }
  return values.names();
}

LoadedLog read_log(ByteSource source, const LogOptions& options, const ReadOptions& reading) {
  source.stop_on(reading.stop);
  LoadedLog loaded;
  LogReader reader(source, options, [&](const std::string& warning) {
    loaded.warnings.push_back(warning);
    if (reading.warn) {
      reading.warn(warning);
    }
  });
  const LogFormat& format = reader.format();
  loaded.log = empty_log(format.roles, options);
  std::size_t numbers = 0;
  for (const LogRole& role : log_roles()) {
    numbers += (format.roles.*role.columns).size();
  }
  const std::size_t most_rows =
      std::min<std::size_t>(limits::log_rows_in_memory, limits::stored_numbers / numbers);
  for (std::size_t rows = 1; const LogRow* row = reader.next(); ++rows) {
    check_held(source.name(), rows, most_rows, loaded.row_text.bytes() + loaded.time_text.bytes());
    append_row(loaded.log, *row);
    if (row->time) {
      loaded.time_text.push_back(reader.time_text());
    }
    if (reading.keep_text) {
      loaded.row_text.push_back(csv_line(reader.cells(), format.names.size()));
    }
    if (!format.roles.group.empty()) {
      loaded.group.push_back(reader.group());
    }
    if (rows % rows_between_reports == 0 && reading.progress) {
      reading.progress(source.progress().value_or(0));
    }
  }
  loaded.log.source_names = reader.source_names();
  loaded.group_names = reader.group_names();
  loaded.steps = reader.steps();
  loaded.start = reader.start();
  loaded.format = format;
  return loaded;
}

}  // namespace noiselens
