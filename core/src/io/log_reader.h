#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "io/byte_source.h"
#include "io/log_format.h"
#include "io/text_column.h"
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

/// The values of a column in all rows that meet the options' conditions, as they first appear; at
/// most `limits::log_labels`. Throws `InputError` or `Cancelled`.
std::vector<std::string> column_values(ByteSource source, const LogOptions& options,
                                       std::size_t column, const std::stop_token& stop = {});

struct LoadedLog {
  Log log;  ///< its time is in seconds from the first row of each group
  LogFormat format{};
  TextColumn time_text{};    ///< each row's time as written; empty in a log without time
  TextColumn row_text{};     ///< each row's cells as CSV, with `ReadOptions::keep_text`
  std::vector<int> group{};  ///< with `LogOptions::group`: each row's index into `group_names`
  std::vector<std::string> group_names{};
  StepRange steps{};
  std::optional<double> start{};  ///< the first row's seconds since 1970, if it tells them
  std::vector<std::string> warnings{};
};

struct ReadOptions {
  std::stop_token stop{};
  std::function<void(double)> progress{};  ///< the share that is read, now and then
  bool keep_text = false;
  std::function<void(const std::string&)> warn{};  ///< hears each warning, also before an error
};

/// Reads a whole log. Throws `InputError` or `Cancelled`.
LoadedLog read_log(ByteSource source, const LogOptions& options = {},
                   const ReadOptions& reading = {});

/// Reads a log row by row. Its memory does not grow, unless the rows must be put in order.
/// Throws `InputError` or `Cancelled`.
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

  /// Of that row. A time that is a number has a decimal point, whatever the file has.
  [[nodiscard]] std::string_view time_text() const;
  [[nodiscard]] std::span<const std::string_view> cells() const;
  [[nodiscard]] std::size_t line() const;
  [[nodiscard]] int group() const;

  /// Of the rows so far.
  [[nodiscard]] const std::vector<std::string>& source_names() const;
  [[nodiscard]] const std::vector<std::string>& group_names() const;
  [[nodiscard]] StepRange steps() const;
  [[nodiscard]] std::optional<double> start() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace noiselens
