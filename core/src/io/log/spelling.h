#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/log/detection.h"
#include "io/log/time_columns.h"

namespace noiselens {

/// Works out from the rows how a log spells its numbers and its times.
class Spelling {
 public:
  /// `found` must have its roles.
  Spelling(Detection& found, const LogOptions& options, std::string source);

  void observe(std::span<const std::string_view> cells, const LogLine& line);

  /// Whether the rows so far can be read in two ways.
  [[nodiscard]] bool is_ambiguous() const;

  /// Sets the decimal mark and the time format. Throws an `InputError` if either is ambiguous.
  void conclude();

 private:
  /// A cell, with the start of a message about it.
  struct Witness {
    std::string place;
    std::string cell;
  };

  [[nodiscard]] Witness witness(std::string_view cell, std::size_t line, std::size_t column) const;
  void observe_number(std::string_view cell, std::size_t line, std::size_t column);
  void observe_time(std::string_view cell, std::size_t line);
  std::optional<TimeFormat> order_without_gaps();
  [[nodiscard]] bool allows(TimeFormat order) const;
  [[nodiscard]] bool has_ambiguous_dates() const;
  void conclude_decimal();
  TimeFormat date_format();
  TimeFormat number_format();
  std::optional<TimeFormat> packed_format(bool named_date);
  TimeFormat assume(TimeFormat format, const std::string& how);

  Detection& found_;
  const LogOptions& options_;
  std::string source_;
  std::vector<bool> used_;  ///< for each column, whether its numbers are read

  std::optional<DecimalMark> mark_;
  std::optional<DecimalMark> mark_elsewhere_;  ///< in the columns that are not read
  std::optional<Witness> doubtful_comma_;
  std::optional<Witness> doubtful_point_;

  std::optional<Witness> first_time_;
  bool dated_ = false;
  bool order_matters_ = false;
  std::map<TimeFormat, std::int64_t> last_time_;     ///< under each order
  std::map<TimeFormat, std::int64_t> longest_step_;  ///< likewise
  std::vector<TimeFormat> orders_{TimeFormat::day_first, TimeFormat::month_first,
                                  TimeFormat::year_first};
  TimeJoiner joiner_;
  std::vector<std::string> sample_times_;
};

}  // namespace noiselens
