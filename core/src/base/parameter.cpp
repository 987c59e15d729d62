#include "base/parameter.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

[[noreturn]] void refuse(std::string_view field, const std::string& found,
                         const std::string& rule) {
  throw InputError(std::string(field) + " is " + found + ", but must be " + rule);
}

std::string value_summary(const Value& value) {
  if (const auto* single = std::get_if<double>(&value)) {
    return number_text(*single);
  }
  if (const auto* text = std::get_if<std::string>(&value)) {
    return '"' + *text + '"';
  }
  return std::holds_alternative<List>(value) ? "a list" : "a matrix";
}

void check_number(const Parameter& parameter, double value, std::string_view field) {
  const Range& range = parameter.range;
  if (!std::isfinite(value)) {
    refuse(field, number_text(value), "a finite number");
  }
  if (parameter.kind == Kind::integer && value != std::trunc(value)) {
    refuse(field, number_text(value), "a whole number");
  }
  if (range.excludes_lower ? value <= range.lower : value < range.lower) {
    refuse(field, number_text(value),
           (range.excludes_lower ? "greater than " : "at least ") + number_text(range.lower));
  }
  if (value > range.upper) {
    refuse(field, number_text(value), "at most " + number_text(range.upper));
  }
}

void check_list(const Parameter& parameter, const List& entries, std::string_view field) {
  if (entries.empty()) {
    refuse(field, "empty", "a list of at least one number");
  }
  for (std::size_t i = 0; i < entries.size(); ++i) {
    check_number(parameter, entries[i], std::string(field) + "." + std::to_string(i + 1));
  }
}

void check_matrix(const Parameter& parameter, const Rows& rows, std::string_view field) {
  if (rows.empty()) {
    refuse(field, "empty", "a matrix with at least one row");
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::string row = std::string(field) + "." + std::to_string(i + 1);
    check_list(parameter, rows[i], row);
    if (rows[i].size() != rows[0].size()) {
      refuse(row, "a row of " + std::to_string(rows[i].size()),
             "as long as the first row, which has " + std::to_string(rows[0].size()));
    }
  }
}

template <class Wanted>
const Wanted& expect(const Value& value, std::string_view field, const std::string& rule) {
  if (!std::holds_alternative<Wanted>(value)) {
    refuse(field, value_summary(value), rule);
  }
  return std::get<Wanted>(value);
}

template <class Wanted>
const Wanted& resolved(const Settings& settings, std::string_view key) {
  return std::get<Wanted>(settings.at(std::string(key)));
}

}  // namespace

void check_value(const Parameter& parameter, const Value& value, std::string_view field) {
  switch (parameter.kind) {
    case Kind::number:
    case Kind::integer:
      return check_number(parameter, expect<double>(value, field, "a number"), field);
    case Kind::choice: {
      const std::string rule = "one of: " + join(parameter.choices);
      const auto& text = expect<std::string>(value, field, rule);
      if (std::count(parameter.choices.begin(), parameter.choices.end(), text) == 0) {
        refuse(field, value_summary(value), rule);
      }
      return;
    }
    case Kind::text:
      expect<std::string>(value, field, "text in quotes");
      return;
    case Kind::number_or_list:
      if (const auto* single = std::get_if<double>(&value)) {
        return check_number(parameter, *single, field);
      }
      [[fallthrough]];
    case Kind::list:
      return check_list(parameter, expect<List>(value, field, "a list such as [1, 2]"), field);
    case Kind::covariance:
      if (const auto* multiple = std::get_if<double>(&value)) {
        return check_number({.key = "", .help = "", .range = non_negative}, *multiple, field);
      }
      [[fallthrough]];
    case Kind::matrix:
      return check_matrix(parameter,
                          expect<Rows>(value, field, "a matrix such as [[1, 0], [0, 1]]"), field);
  }
}

const Parameter* Description::find(std::string_view key) const {
  const auto found = std::find_if(parameters.begin(), parameters.end(),
                                  [&](const Parameter& each) { return each.key == key; });
  return found == parameters.end() ? nullptr : &*found;
}

const Parameter& Description::at(std::string_view key, std::string_view prefix) const {
  const Parameter* parameter = find(key);
  if (parameter == nullptr) {
    std::vector<std::string> keys(parameters.size());
    std::ranges::transform(parameters, keys.begin(), &Parameter::key);
    throw InputError(unknown_name_message("key", key, keys, prefix));
  }
  return *parameter;
}

Settings Description::resolve(const Settings& given, std::string_view prefix) const {
  for (const auto& [key, value] : given) {
    check_value(at(key, prefix), value, std::string(prefix) + key);
  }
  Settings settings = given;
  for (const Parameter& parameter : parameters) {
    if (parameter.fallback) {
      settings.emplace(parameter.key, *parameter.fallback);
    } else if (parameter.example && !given.contains(parameter.key)) {
      throw InputError(std::string(prefix) + parameter.key + " is missing, but is required" +
                       (name.empty() ? "" : " for " + name));
    }
  }
  return settings;
}

Settings Description::examples() const {
  Settings settings;
  for (const Parameter& parameter : parameters) {
    if (const auto& value = parameter.example ? parameter.example : parameter.fallback) {
      settings.emplace(parameter.key, *value);
    }
  }
  return settings;
}

const Description& find_description(std::span<const Description> known, std::string_view name,
                                    std::string_view what) {
  std::vector<std::string> names;
  for (const Description& description : known) {
    if (description.name == name) {
      return description;
    }
    if (!description.name.empty()) {
      names.push_back(description.name);
    }
  }
  throw InputError(unknown_name_message(what, name, names));
}

double number(const Settings& settings, std::string_view key) {
  return resolved<double>(settings, key);
}

std::optional<double> optional_number(const Settings& settings, std::string_view key) {
  return settings.contains(key) ? std::optional(number(settings, key)) : std::nullopt;
}

const List& list(const Settings& settings, std::string_view key) {
  return resolved<List>(settings, key);
}

const std::string& choice(const Settings& settings, std::string_view key) {
  return resolved<std::string>(settings, key);
}

}  // namespace noiselens
