#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// How a sensor log is laid out. Lines count from 1, and columns from 0 unless a user names them.
namespace noiselens {

namespace limits {

/// docs/data.md lists these.
inline constexpr std::size_t log_columns = 16'384;
inline constexpr std::size_t log_line_bytes = std::size_t{1} << 20U;
inline constexpr std::size_t log_rows_in_memory = 20'000'000;
inline constexpr std::size_t log_bytes_in_memory = std::size_t{1} << 31U;
inline constexpr std::size_t log_labels = 1000;  ///< sources, and groups

/// gzip may unpack to so many bytes, and then to so many times its size.
inline constexpr std::size_t gzip_free_bytes = std::size_t{16} << 20U;
inline constexpr std::size_t gzip_ratio = 200;

}  // namespace limits

enum class Separator { comma, semicolon, tab, bar, spaces, none };

enum class DecimalMark { point, comma };

enum class TimeFormat {
  seconds,  ///< numbers, counted from any origin
  milliseconds,
  microseconds,
  nanoseconds,
  minutes,
  hours,
  days,
  year_first,  ///< ISO 8601; like the next two, it also takes months by name
  day_first,
  month_first,
  clock,     ///< a time of day with no date
  duration,  ///< days and a clock, as in "0 days 00:00:01"
};

/// One value of the enumerations above, as an option takes it and as it is shown to people.
template <class Enum>
struct Choice {
  Enum value;
  std::string_view name;
  std::string_view title;
};

/// Each in the order of its enumeration.
std::span<const Choice<Separator>> separator_choices();
std::span<const Choice<DecimalMark>> decimal_choices();
std::span<const Choice<TimeFormat>> time_format_choices();

/// The encodings that are detected. `LogOptions::encoding` takes any name that iconv knows.
std::span<const std::string_view> encoding_choices();

/// Columns by name, or by number from 1. An empty list means that the log has none in that role.
using ColumnChoice = std::optional<std::vector<std::string>>;

using Columns = std::vector<std::size_t>;

/// Only the rows with this value in this column are read.
struct RowCondition {
  std::string column;
  std::string value;

  bool operator==(const RowCondition&) const = default;
};

/// Of the rows that meet the conditions, counted from 1 in the order of the file.
struct RowSelection {
  std::size_t first = 1;
  std::size_t last = SIZE_MAX;

  bool operator==(const RowSelection&) const = default;
};

/// The user's corrections. What is left empty is detected.
struct LogOptions {
  std::optional<std::string> encoding{};
  std::optional<Separator> separator{};
  std::optional<DecimalMark> decimal{};
  std::optional<std::size_t> header_line{};  ///< 0 for no header
  std::optional<std::size_t> data_line{};    ///< where the data start
  std::optional<TimeFormat> time_format{};
  ColumnChoice time{};  ///< one column, or its parts from the largest down
  ColumnChoice readings{};
  ColumnChoice truth{};
  ColumnChoice inputs{};
  ColumnChoice scales{};               ///< one for each reading, or one for all
  ColumnChoice source{};               ///< one column
  ColumnChoice anchor{};               ///< two or three coordinates
  ColumnChoice variables{};            ///< the names in a system's formulas
  ColumnChoice group{};                ///< one column, whose values each have a run of their own
  std::vector<std::string> missing{};  ///< further words and numbers that mean "no reading"
  std::vector<RowCondition> where{};
  RowSelection rows{};
  bool sort = false;
  bool guess_several = false;  ///< all numbers beside the time may be taken for readings

  bool operator==(const LogOptions&) const = default;
};

struct ColumnRoles {
  Columns time{};
  Columns readings{};
  Columns truth{};
  Columns inputs{};
  Columns scales{};
  Columns source{};
  Columns anchor{};
  Columns variables{};
  Columns group{};

  bool operator==(const ColumnRoles&) const = default;
};

/// What a column can be used for.
struct LogRole {
  std::string_view name;     ///< as in "readings from y"
  std::string_view chooser;  ///< what names its columns, as in "--y"
  ColumnChoice LogOptions::*choice;
  Columns ColumnRoles::*columns;
  bool exclusive;  ///< whether its columns can have no other exclusive role
};

std::span<const LogRole> log_roles();

struct LogFormat {
  std::string encoding = "UTF-8";
  Separator separator = Separator::comma;
  DecimalMark decimal = DecimalMark::point;
  std::size_t header_line = 0;  ///< 0 for no header
  std::size_t data_line = 1;
  TimeFormat time_format = TimeFormat::seconds;
  std::vector<std::string> names{};  ///< the user's text, to be escaped; else as in "column 2"
  ColumnRoles roles{};
  std::optional<double> step{};  ///< in seconds, from the header of a log with no column of time
  std::optional<std::size_t> sensor_column{};  ///< one that may tell sensors or records apart

  [[nodiscard]] bool has_time() const { return step || !roles.time.empty(); }
};

/// The lengths of a log's steps, in seconds.
struct StepRange {
  double shortest = std::numeric_limits<double>::infinity();
  double longest = 0;
};

/// For each column, whether it has a role.
std::vector<bool> columns_in_use(const LogFormat& format);

/// From "A:B", where either may be left out. Throws `InputError`.
RowSelection parse_row_range(std::string_view text);

/// The columns as a `ColumnChoice` that picks just them, whatever the names are.
std::vector<std::string> column_choice(const LogFormat& format,
                                       std::span<const std::size_t> columns);

/// The roles in words, as in `time from "t", readings from "y"`.
std::string roles_text(const LogFormat& format);

}  // namespace noiselens
