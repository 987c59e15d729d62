#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>

#include "io/log/column_names.h"
#include "io/log/line_reader.h"
#include "noiselens/error.h"

namespace noiselens {

/// Errors and warnings that name their place in a log.
class Remarks {
 public:
  using Warn = std::function<void(const std::string&)>;

  Remarks(const LogFormat& format, std::string source, Warn warn)
      : format_(format), source_(std::move(source)), warn_(std::move(warn)) {}

  [[nodiscard]] const std::string& source() const { return source_; }

  void warn(const std::string& sentence) const { warn_(sentence); }

  /// Only the first warning on a topic is given. The topic must be a literal.
  void warn_once(std::string_view topic, std::size_t line, const std::string& problem) {
    if (topics_.insert(topic).second) {
      warn_(place_text(source_, line) + ": " + problem);
    }
  }

  [[noreturn]] void refuse(std::size_t line, const std::string& problem) const {
    throw InputError(place_text(source_, line) + ": " + problem);
  }

  [[noreturn]] void refuse(std::size_t line, std::size_t column, const std::string& problem) const {
    throw InputError(place_text(source_, line) + ", " + column_text(format_, column) + ": " +
                     problem);
  }

 private:
  const LogFormat& format_;
  std::string source_;
  Warn warn_;
  std::set<std::string_view> topics_;
};

}  // namespace noiselens
