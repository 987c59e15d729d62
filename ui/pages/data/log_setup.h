#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "io/log_format.h"
#include "noiselens/scenario.h"

class QString;

namespace noiselens {

/// What the user tells the fit. What is left empty is chosen from the log.
struct FitChoices {
  std::string model{};  ///< a kinematic one
  Settings known{};     ///< its `dt`, `period` and `height`
  /// Its system takes the place of those two, and its noise too unless `refit` is set.
  std::optional<Scenario> borrowed{};
  bool refit = false;
  std::string borrowed_file{};  ///< the name of the file that it is from; empty for Explore's
  std::string family{};
  std::optional<bool> jumps{};
  bool smooth = true;

  [[nodiscard]] bool fits() const { return !borrowed || refit; }

  bool operator==(const FitChoices&) const = default;
};

/// These need no new fit.
struct FilterChoices {
  std::string filter{};  ///< of the result; empty for the one that the fit chose
  std::vector<std::string> compared{};
  std::size_t forecast = 0;  ///< rows

  bool operator==(const FilterChoices&) const = default;
};

/// All that the user has chosen for a log: one step of Undo, and what is kept to the next start.
struct LogSetup {
  LogOptions options{};
  FitChoices fit{};
  FilterChoices filters{};

  /// `options`, with the columns that a borrowed system's formulas name.
  [[nodiscard]] LogOptions reader_options() const;

  bool operator==(const LogSetup&) const = default;
};

inline constexpr int longest_forecast = 100'000;

/// As JSON, for the settings.
QString setup_text(const LogSetup& setup);

/// What is missing or damaged takes its default.
LogSetup parse_setup(const QString& text);

}  // namespace noiselens
