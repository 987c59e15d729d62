#pragma once

#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "noiselens/settings.h"

namespace noiselens {

enum class Kind {
  number,
  integer,
  choice,
  list,
  matrix,
  covariance,  ///< a matrix, or a number that stands for that multiple of I
  number_or_list,
  text,
};

/// How a value follows a change of the measurement's unit or origin.
enum class Role { shape, location, scale, variance, rate, weight };

/// The valid numbers. All are finite; in a list, the rule holds for each entry.
struct Range {
  double lower = -std::numeric_limits<double>::infinity();
  double upper = std::numeric_limits<double>::infinity();
  bool excludes_lower = false;
};

inline constexpr Range positive{.lower = 0, .excludes_lower = true};
inline constexpr Range non_negative{.lower = 0};

/// The stretch that is worth exploring. The fitter keeps shapes inside it.
struct Slider {
  double lower = 0;
  double upper = 1;
  bool logarithmic = false;
};

/// One key, described once for the validation, the file reader, the controls and the fitter.
struct Parameter {
  std::string key;
  std::string help;  ///< a plain sentence
  Kind kind = Kind::number;
  Role role = Role::shape;
  Range range{};
  Slider slider{};
  std::optional<Value> fallback{};  ///< the default
  /// Without a default, a key with an example is required, and one without is optional.
  std::optional<Value> example{};
  std::vector<std::string> choices{};
};

/// A noise family, a model or a filter.
struct Description {
  std::string name;   ///< as in files and commands
  std::string title;  ///< as shown to people
  std::string help;   ///< a few plain sentences
  std::vector<Parameter> parameters{};

  [[nodiscard]] const Parameter* find(std::string_view key) const;

  /// Throws an `InputError` that names the nearest key, after `prefix`.
  [[nodiscard]] const Parameter& at(std::string_view key, std::string_view prefix) const;

  /// Checks `given`, and adds the defaults. `prefix` starts each key in a message, as in "noise.".
  [[nodiscard]] Settings resolve(const Settings& given, std::string_view prefix) const;

  /// Valid settings to start from: each default or example.
  [[nodiscard]] Settings examples() const;
};

/// Throws an `InputError` that calls the name an unknown `what`.
const Description& find_description(std::span<const Description> known, std::string_view name,
                                    std::string_view what);

/// Throws an `InputError` that names `field`, the value and the rule.
void check_value(const Parameter& parameter, const Value& value, std::string_view field);

/// Readers of resolved settings.
double number(const Settings& settings, std::string_view key);
std::optional<double> optional_number(const Settings& settings, std::string_view key);
const List& list(const Settings& settings, std::string_view key);
const std::string& choice(const Settings& settings, std::string_view key);

}  // namespace noiselens
