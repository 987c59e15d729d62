#pragma once

#include <cstddef>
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
inline constexpr std::size_t log_sources = 1000;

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
  clock,  ///< a time of day with no date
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

/// The user's corrections. What is left empty is detected.
struct LogOptions {
  std::optional<std::string> encoding{};
  std::optional<Separator> separator{};
  std::optional<DecimalMark> decimal{};
  std::optional<std::size_t> header_line{};  ///< 0 for no header
  std::optional<std::size_t> data_line{};    ///< where the data start
  std::optional<TimeFormat> time_format{};
  ColumnChoice time{};  ///< one column, or a date and a time of day
  ColumnChoice readings{};
  ColumnChoice truth{};
  ColumnChoice inputs{};
  ColumnChoice scales{};     ///< one for each reading, or one for all
  ColumnChoice source{};     ///< one column
  ColumnChoice anchor{};     ///< two or three coordinates
  ColumnChoice variables{};  ///< the names in a system's formulas

  bool operator==(const LogOptions&) const = default;
};

struct ColumnRoles {
  std::vector<std::size_t> time{};  ///< none, one column, or a date and a time of day
  std::vector<std::size_t> readings{};
  std::vector<std::size_t> truth{};
  std::vector<std::size_t> inputs{};
  std::vector<std::size_t> scales{};
  std::vector<std::size_t> source{};
  std::vector<std::size_t> anchor{};
  std::vector<std::size_t> variables{};

  bool operator==(const ColumnRoles&) const = default;
};

/// What a column can be used for.
struct LogRole {
  std::string_view name;     ///< as in "readings from y"
  std::string_view chooser;  ///< what names its columns, as in "--y"
  ColumnChoice LogOptions::*choice;
  std::vector<std::size_t> ColumnRoles::*columns;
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
};

/// The columns as a `ColumnChoice` that picks just them, whatever the names are.
std::vector<std::string> column_choice(const LogFormat& format,
                                       std::span<const std::size_t> columns);

/// The roles in words, as in `time from "t", readings from "y"`.
std::string roles_text(const LogFormat& format);

}  // namespace noiselens
