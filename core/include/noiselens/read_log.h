#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "noiselens/log.h"

namespace noiselens {

/// The commands' options for a log, which docs/data.md describes. What is left empty is detected.
struct LogFileOptions {
  /// By name, or by number from 1. An empty list says that the log has none in that role.
  using Columns = std::optional<std::vector<std::string>>;

  Columns time{};
  Columns readings{};
  Columns truth{};
  Columns inputs{};
  Columns scales{};
  Columns source{};
  Columns anchor{};
  Columns variables{};  ///< those that a system's formulas name

  std::map<std::string, std::string> where{};  ///< only rows with these values in these columns
  std::vector<std::string> missing{};          ///< further words and numbers for "no reading"
  bool sort = false;                           ///< order the rows by time

  std::string encoding{};
  std::string separator{};                   ///< as in "semicolon"
  std::string decimal{};                     ///< "point" or "comma"
  std::string time_format{};                 ///< as in "day-first"
  std::optional<std::size_t> header_line{};  ///< from 1, or 0 for no header
  std::optional<std::size_t> data_line{};

  std::stop_token stop{};
};

struct LogFile {
  Log log;                                   ///< its time is in seconds from the first row
  std::vector<std::string> reading_names{};  ///< the column of each reading
  std::vector<std::string> warnings{};       ///< in sentences
};

/// Reads a sensor log as the commands do. Throws `InputError` or `Cancelled`.
LogFile read_log_file(const std::filesystem::path& path, const LogFileOptions& options = {});

}  // namespace noiselens
