#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "io/byte_source.h"
#include "io/log_format.h"
#include "noiselens/log.h"
#include "track/tracker.h"

// Sensor logs as people save them. A source is `ByteSource::file(path)` or `ByteSource::text(..)`.
// Warnings and errors are whole sentences that name the source, the line and the column.
namespace noiselens {

/// What was detected, as far as it could be.
struct LogPreview {
  LogFormat format;
  std::vector<std::vector<std::string>> rows{};  ///< the first 100 data rows, a cell for each name
  std::vector<std::size_t> lines{};              ///< the line of each of those
  std::string problem{};  ///< why the log cannot be read with these options; empty if none is seen
  std::vector<std::string> warnings{};
};

/// Throws only `Cancelled`: an ambiguity or a bad cell near the start is the preview's `problem`.
LogPreview preview_log(ByteSource source, const LogOptions& options = {},
                       const std::stop_token& stop = {});

struct LoadedLog {
  Log log;  ///< its time is in seconds from the first row
  LogFormat format{};
  std::vector<std::string> time_text{};  ///< each row's time as written; empty with no time column
  std::vector<std::string> warnings{};
};

struct ReadOptions {
  std::stop_token stop{};
  std::function<void(double)> progress{};  ///< the share that is read, now and then
};

/// Reads a whole log. Throws `InputError` or `Cancelled`.
LoadedLog read_log(ByteSource source, const LogOptions& options = {},
                   const ReadOptions& reading = {});

/// Reads a log row by row, in memory that does not grow. Throws `InputError` or `Cancelled`.
class LogReader {
 public:
  using Warn = std::function<void(const std::string&)>;

  /// Detects the format. On a slow pipe it waits for no more rows than that takes.
  LogReader(ByteSource& source, const LogOptions& options, Warn warn);
  LogReader(const LogReader&) = delete;
  LogReader& operator=(const LogReader&) = delete;
  ~LogReader();

  [[nodiscard]] const LogFormat& format() const;

  /// The next row, valid until the next call, or null at the end.
  const LogRow* next();

  /// Of the last row. A number has a decimal point, whatever the file has.
  [[nodiscard]] std::string_view time_text() const;
  [[nodiscard]] std::size_t line() const;

  /// Those of the rows so far.
  [[nodiscard]] const std::vector<std::string>& source_names() const;

 private:
  class Rows;
  std::unique_ptr<Rows> rows_;
};

}  // namespace noiselens
