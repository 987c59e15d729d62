#include "io/log/column_names.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/strings.h"
#include "io/log/time_text.h"

namespace noiselens {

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
          return !stem.empty() && name_parts(each).stem == stem;
        })) {
      return true;
    }
  }
  return time_name_rank(stem) > 0 || number_after("y", stem) || number_after("truth", stem) ||
         number_after("u", stem);
}

bool looks_like_unit(std::string_view cell) {
  constexpr std::string_view known =
      " m mm cm km um nm in ft meter meters metre metres v mv kv a ma w kw hz khz pa kpa hpa mpa "
      "bar "
      "mbar psi n nm kg g mg k c f degc degf deg rad rpm db dbm ppm lux ohm count counts utc ts "
      "unit units float double int string ";
  const std::string word = lower_case(cell);
  const auto only = [&](std::string_view letters) {
    return word.find_first_not_of(letters) == std::string::npos;
  };
  const std::string head = word.substr(0, word.find_first_of("/^"));
  return only("-=:+%1 ") || word.starts_with('[') || word.starts_with('(') ||
         word.starts_with("\u00B0") || word.starts_with("\u00B5") || word.starts_with("hh:mm") ||
         word.find("yy") != std::string::npos || time_unit(word) ||
         known.find(" " + head + " ") != std::string_view::npos;
}

std::string column_text(const LogFormat& format, std::size_t column) {
  const std::string numbered = unnamed_column(column);
  const std::string& name = format.names.at(column);
  return name == numbered ? numbered : numbered + " (" + in_quotes(name) + ")";
}

std::string unnamed_column(std::size_t column) { return "column " + std::to_string(column + 1); }

}  // namespace noiselens
