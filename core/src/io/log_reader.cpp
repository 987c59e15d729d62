#include "io/log_reader.h"

#include "base/limits.h"
#include "io/log/detection.h"
#include "io/log/row_parser.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

constexpr std::size_t preview_rows = 100;
constexpr std::size_t rows_between_reports = 16'384;

/// Detects the format, and leaves the source at its start.
RowParser parser_for(ByteSource& source, const LogOptions& options, LogReader::Warn warn) {
  Detection found;
  detect_format(source, options, found);
  for (const std::string& warning : found.warnings) {
    warn(warning);
  }
  source.rewind();
  source.stop_keeping();
  return {found, source.name(), std::move(warn)};
}

}  // namespace

class LogReader::Rows {
 public:
  Rows(ByteSource& source, const LogOptions& options, Warn warn)
      : parser(parser_for(source, options, std::move(warn))), lines(source, options.encoding) {}

  RowParser parser;
  LineReader lines;
};

LogReader::LogReader(ByteSource& source, const LogOptions& options, Warn warn)
    : rows_(std::make_unique<Rows>(source, options, std::move(warn))) {}

LogReader::~LogReader() = default;

const LogFormat& LogReader::format() const { return rows_->parser.format(); }

const LogRow* LogReader::next() {
  while (const LogLine* line = rows_->lines.next()) {
    if (const LogRow* row = rows_->parser.parse(*line)) {
      return row;
    }
  }
  return nullptr;
}

std::string_view LogReader::time_text() const { return rows_->parser.time_text(); }

std::size_t LogReader::line() const { return rows_->parser.line(); }

const std::vector<std::string>& LogReader::source_names() const {
  return rows_->parser.source_names();
}

LogPreview preview_log(ByteSource source, const LogOptions& options, const std::stop_token& stop) {
  source.stop_on(stop);
  LogPreview preview;
  Detection found;
  try {
    detect_format(source, options, found);
    RowParser parser(found, source.name(),
                     [&](const std::string& warning) { found.warnings.push_back(warning); });
    for (const SampleLine& line : found.sample) {
      parser.parse(line.view());
    }
  } catch (const InputError& error) {
    preview.problem = error.what();
  }
  preview.format = found.format;
  preview.warnings = found.warnings;
  for (std::size_t i = 0; i < std::min(found.layout.data.size(), preview_rows); ++i) {
    preview.rows.push_back(found.layout.data[i].cells);
    preview.rows.back().resize(found.format.names.size());
    preview.lines.push_back(found.layout.data[i].line->number);
  }
  return preview;
}

LoadedLog read_log(ByteSource source, const LogOptions& options, const ReadOptions& reading) {
  source.stop_on(reading.stop);
  LoadedLog loaded;
  LogReader reader(source, options,
                   [&](const std::string& warning) { loaded.warnings.push_back(warning); });
  Log& log = loaded.log;
  log.readings.width = reader.format().roles.readings.size();
  log.truth.width = reader.format().roles.truth.size();
  log.inputs.width = reader.format().roles.inputs.size();
  log.scales.width = reader.format().roles.scales.size();
  log.anchors.width = reader.format().roles.anchor.size();
  log.variables.width = reader.format().roles.variables.size();
  log.variable_names = options.variables.value_or(std::vector<std::string>{});
  const std::size_t most_rows = std::min<std::size_t>(
      limits::log_rows_in_memory,
      limits::stored_numbers / (log.readings.width + log.truth.width + log.inputs.width +
                                log.scales.width + log.anchors.width + log.variables.width));
  for (std::size_t rows = 1; const LogRow* row = reader.next(); ++rows) {
    if (rows > most_rows) {
      throw InputError(source.name() + " has more than the " + std::to_string(most_rows) +
                       " rows that are held in memory; `noiselens filter` without --smooth takes "
                       "any number");
    }
    log.readings.append(row->readings);
    log.truth.append(row->truth);
    log.inputs.append(row->inputs);
    log.scales.append(row->scales);
    log.anchors.append(row->anchor);
    log.variables.append(row->variables);
    if (row->source) {
      log.source.push_back(*row->source);
    }
    if (row->time) {
      log.time.push_back(*row->time);
      loaded.time_text.emplace_back(reader.time_text());
    }
    if (rows % rows_between_reports == 0 && reading.progress) {
      reading.progress(source.progress().value_or(0));
    }
  }
  log.source_names = reader.source_names();
  loaded.format = reader.format();
  return loaded;
}

}  // namespace noiselens
