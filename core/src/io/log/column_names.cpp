#include "io/log/column_names.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/strings.h"
#include "base/text.h"
#include "io/log/time_text.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

/// Whether `whole` is `start` with a unit or a serial number after it. Both are in lower case.
bool starts_name(std::string_view start, std::string_view whole) {
  if (start.empty() || !whole.starts_with(start) || whole == start) {
    return false;
  }
  const std::string_view rest = trimmed(whole.substr(start.size()));
  const char next = whole[start.size()];
  return rest.find_first_of(",([{#:") == 0 || rest.starts_with("s/n") ||
         rest.starts_with("\u00B0") ||
         ((next == ' ' || next == '_' || next == '/') &&
          looks_like_unit(whole.substr(start.size() + 1)));
}

/// In lower case, and with no space after a comma, since an option's list has lost that.
std::string comparable(std::string_view name) { return replaced(lower_case(name), ", ", ","); }

bool is_shell_word(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char letter) {
    return is_letter(letter) || is_digit(letter) ||
           std::string_view("_.:-%").find(letter) != std::string_view::npos;
  });
}

std::string shell_word(const std::string& text) {
  return is_shell_word(text) && text.size() < 60 ? text : in_quotes(text);
}

}  // namespace

NameParts name_parts(std::string_view name) {
  name.remove_prefix(std::min(name.find_first_not_of("#%/ "), name.size()));
  NameParts parts{lower_case(trimmed(name))};
  std::string& stem = parts.stem;
  const std::size_t bracket = stem.find_last_of("([");
  const std::size_t gap = stem.find_last_of(" _/");
  if (bracket != std::string::npos && (stem.ends_with(')') || stem.ends_with(']'))) {
    parts.unit = trimmed(std::string_view(stem).substr(bracket + 1, stem.size() - bracket - 2));
    stem.resize(bracket);
  } else if (gap != std::string::npos && time_unit(std::string_view(stem).substr(gap + 1))) {
    parts.unit = stem.substr(gap + 1);
    stem.resize(gap);
  }
  stem = replaced(std::move(stem), "\u00A0", "");
  std::erase_if(stem, [](char letter) { return letter == ' ' || letter == '_' || letter == '/'; });
  return parts;
}

std::optional<TimeFormat> stated_time_unit(std::string_view name) {
  const auto [stem, unit] = name_parts(name);
  std::optional<TimeFormat> stated = unit.empty() ? time_unit(stem) : time_unit(unit);
  for (const std::string_view before : {".", "time", "stamp"}) {
    const std::size_t at = stem.rfind(before);
    // "times" is a plural.
    if (!stated && at != std::string::npos && stem.size() > at + before.size() + 1) {
      stated = time_unit(std::string_view(stem).substr(at + before.size()));
    }
  }
  return stated;
}

int time_name_rank(std::string_view stem) {
  if (stem == "t" || stem == "time") {
    return 2;
  }
  return stem == "timestamp" || stem == "datetime" || stem == "date" || stem == "epoch" ? 1 : 0;
}

std::optional<int> number_after(std::string_view prefix, std::string_view stem) {
  if (!stem.starts_with(prefix)) {
    return std::nullopt;
  }
  stem.remove_prefix(prefix.size());
  if (stem.size() > 5 || !std::all_of(stem.begin(), stem.end(), is_digit)) {
    return std::nullopt;
  }
  int number = -1;
  std::from_chars(stem.data(), stem.data() + stem.size(), number);
  return number;
}

bool names_a_role(std::string_view name, const LogOptions& options) {
  const std::string stem = name_parts(name).stem;
  for (const LogRole& role : log_roles()) {
    const ColumnChoice& choice = options.*role.choice;
    if (choice && std::any_of(choice->begin(), choice->end(), [&](const std::string& each) {
          return (!stem.empty() && name_parts(each).stem == stem) ||
                 starts_name(comparable(each), comparable(name));
        })) {
      return true;
    }
  }
  return time_name_rank(stem) > 0 || number_after("y", stem) || number_after("truth", stem) ||
         number_after("u", stem);
}

bool names_a_sensor(std::string_view name) {
  const std::string lower = lower_case(name);
  std::string stem =
      name_parts(lower.substr(lower.find_last_of('.') + 1)).stem;  // ROS has field.id
  for (const std::string_view ending : {"id", "name", "address", "no"}) {
    if (stem.ends_with(ending) && stem != ending) {
      stem.resize(stem.size() - ending.size());
    }
  }
  return is_among(
      stem,
      "id tag sensor device entity node station channel probe beacon anchor source "
      "mac address addr bssid ssid topic serial satellite sat sv prn provider mote room "
      "location site");
}

bool names_a_time(std::string_view name) {
  const NameParts parts = name_parts(name);
  return time_unit(parts.unit) || time_unit(parts.stem) ||
         std::ranges::any_of(
             std::array{"time", "stamp", "sec", "milli", "micro", "nano", "elapsed", "tick",
                        "epoch"},
             [&](const char* part) { return parts.stem.find(part) != std::string::npos; });
}

bool is_among(std::string_view word, std::string_view list) {
  return !word.empty() && word.find(' ') == std::string_view::npos &&
         (" " + std::string(list) + " ").find(" " + std::string(word) + " ") != std::string::npos;
}

Columns columns_where(std::size_t count, const std::function<bool(std::size_t)>& holds) {
  Columns columns;
  for (std::size_t i = 0; i < count; ++i) {
    if (holds(i)) {
      columns.push_back(i);
    }
  }
  return columns;
}

Columns columns_named(std::string_view name, std::span<const std::string> names) {
  if (const int number = number_after("", name).value_or(0);
      number >= 1 && number <= std::ssize(names)) {
    return {static_cast<std::size_t>(number - 1)};
  }
  const std::string lower = comparable(name);
  const NameParts parts = name_parts(name);
  const std::array<std::function<bool(std::size_t)>, 4> ways{
      [&](std::size_t i) { return names[i] == name; },
      [&](std::size_t i) { return comparable(names[i]) == lower; },
      [&](std::size_t i) {
        return !parts.stem.empty() && parts.unit.empty() && name_parts(names[i]).stem == parts.stem;
      },
      [&](std::size_t i) { return starts_name(lower, comparable(names[i])); }};
  for (const auto& fits : ways) {
    if (Columns found = columns_where(names.size(), fits); !found.empty()) {
      return found;
    }
  }
  return {};
}

std::size_t column_named(std::string_view name, const LogFormat& format, std::string_view chooser) {
  const Columns found = columns_named(name, format.names);
  if (found.size() == 1) {
    return found.front();
  }
  throw InputError(
      std::string(chooser) + " names " + in_quotes(name) +
      (found.empty() ? ", but no column has that name or number; the nearest is " +
                           in_quotes(nearest_name(name.substr(0, 80), format.names))
                     : ", which is " + columns_text(format, found, " and ") + "; give its number"));
}

bool looks_like_unit(std::string_view cell) {
  constexpr std::string_view known =
      " m mm cm km um nm in ft meter meters metre metres v mv kv a ma w kw hz khz pa kpa hpa mpa "
      "bar "
      "mbar psi n nm kg g mg k c f degc degf deg rad rpm db dbm ppm lux ohm count counts utc ts "
      "unit units float double int string yr mo dy mn degt nmi";
  const std::string word = lower_case(cell);
  const auto only = [&](std::string_view letters) {
    return word.find_first_not_of(letters) == std::string::npos;
  };
  const std::string head = word.substr(0, word.find_first_of("/^"));
  return only("-=:+%1 ") || word.starts_with('[') || word.starts_with('(') ||
         word.starts_with("\u00B0") || word.starts_with("\u00B5") || word.starts_with("hh:mm") ||
         word.find("yy") != std::string::npos || time_unit(word) || is_among(head, known);
}

std::string column_text(const LogFormat& format, std::size_t column) {
  const std::string numbered = unnamed_column(column);
  const std::string& name = format.names.at(column);
  return name == numbered ? numbered : numbered + " (" + in_quotes(name) + ")";
}

std::string columns_text(const LogFormat& format, const Columns& columns,
                         std::string_view between) {
  constexpr std::size_t most_listed = 40;
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < std::min(columns.size(), most_listed); ++i) {
    parts.push_back(column_text(format, columns[i]));
  }
  if (columns.size() > most_listed) {
    parts.push_back(std::to_string(columns.size() - most_listed) + " more");
  }
  return join(parts, between);
}

std::string some_quoted(const std::vector<std::string>& values) {
  constexpr std::size_t most_listed = 6;
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < std::min(values.size(), most_listed); ++i) {
    parts.push_back(in_quotes(values[i]));
  }
  return join(parts) + (values.size() > most_listed ? " and more" : "");
}

std::string option_value(const LogFormat& format, const Columns& columns) {
  std::vector<std::string> words = column_choice(format, columns);
  for (std::size_t i = 0; i < words.size(); ++i) {
    words[i] = is_shell_word(words[i]) ? words[i] : std::to_string(columns[i] + 1);
  }
  return join(words, ",");
}

std::string mixed_sensors_text(const LogFormat& format, std::size_t column,
                               const std::vector<std::string>& sensors) {
  const std::string name = option_value(format, {column});
  return "of several sensors, since " + column_text(format, column) + " has " +
         some_quoted(sensors) + ". Choose one with --where " + name + "=" +
         shell_word(sensors.front()) + ", or run each by itself with --by " + name;
}

std::string mixed_records_text(const std::vector<std::string>& tags) {
  return "the log has several kinds of record, " + some_quoted(tags) +
         ". Choose one with --where 1=" + shell_word(tags.front());
}

std::string unnamed_column(std::size_t column) { return "column " + std::to_string(column + 1); }

}  // namespace noiselens
