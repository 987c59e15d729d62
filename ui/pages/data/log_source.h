#pragma once

#include <filesystem>
#include <memory>
#include <stop_token>
#include <string>

#include "io/log_reader.h"
#include "ui/views/log_result.h"

namespace noiselens {

/// Where a log comes from. It can be read again after each correction.
struct LogSource {
  std::string name{};
  std::filesystem::path file{};                ///< empty for the example
  std::shared_ptr<const std::string> bytes{};  ///< of the example or a pipe

  static LogSource example();

  /// A pipe is read to its end here, since it can be read only once.
  /// Throws `InputError` if the file cannot be opened, or `Cancelled`.
  static LogSource of_file(const std::filesystem::path& file, const std::stop_token& stop);

  [[nodiscard]] ByteSource open() const;

  /// The start of the names of the files that are made from it.
  [[nodiscard]] std::string stem() const;
};

/// Throws `InputError` or `Cancelled`.
OpenLog open_log(const LogSource& source, const LogOptions& options, ReadOptions reading);

}  // namespace noiselens
