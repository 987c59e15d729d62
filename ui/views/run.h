#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "model/catalog.h"
#include "noiselens/estimate.h"
#include "ui/charts/chart.h"

namespace noiselens {

struct FilterRun {
  std::string filter;
  std::optional<Estimates> estimates{};  ///< empty if the filter does not apply
  std::string reason{};                  ///< why it does not
  /// The smoother's, if the scenario asks for it. `estimates` is then still the filter's.
  std::optional<Estimates> smoothed{};

  /// The smoothed estimates if there are any, and else the filter's.
  [[nodiscard]] const Estimates& shown() const { return smoothed ? *smoothed : *estimates; }
};

/// A scenario's chosen filters over one log, simulated or recorded.
struct Run {
  Scenario scenario;
  SystemShape shape;
  std::shared_ptr<const Log> log;
  Values time;  ///< the log's, or the steps from 1
  std::vector<FilterRun> filters{};

  [[nodiscard]] std::size_t rows() const { return time.size(); }

  /// Null if that filter is not in the run.
  [[nodiscard]] const FilterRun* find(std::string_view filter) const;

  /// The filter that stands for all where only one can be shown: the scenario's own if it ran, or
  /// else the one that lasted longest. Null if none ran.
  [[nodiscard]] const FilterRun* reference() const;

  /// Whether `band`, as in `TimeChoice`, asks for this filter's uncertainty.
  [[nodiscard]] bool has_band(const FilterRun& filter, const std::string& band) const;

  /// A filter's line, thinner and fainter among many unless it `stands_out`.
  [[nodiscard]] Layer filter_line(Layer line, const FilterRun& filter, bool stands_out) const;

  /// A legend's "n/a" and "diverged", with their reasons.
  [[nodiscard]] std::vector<Remark> remarks() const;
};

bool has_jumps(const Scenario& scenario);

/// About how many numbers one filter's `Estimates` keep for each row.
std::size_t numbers_in_estimate_row(const SystemShape& shape);

/// Without any filter yet. Throws `InputError`.
Run bare_run(const Scenario& scenario, std::shared_ptr<const Log> log);

/// Throws `InputError` or `Cancelled`.
Run make_run(const Scenario& scenario, std::shared_ptr<const Log> log,
             const std::stop_token& stop = {});

/// The same over one simulated trial, of which a very long one is cut to what fits in memory.
Run simulated_run(const Scenario& scenario, std::int64_t trial, const std::stop_token& stop = {});

/// One measurement update, as the Update page takes it apart.
struct UpdateFocus {
  NoiseSpec noise;  ///< what the filters believe of this reading
  double prior_variance = 1;
  double residual = 0;
  std::size_t step = 1;              ///< from 1
  std::size_t output = 0;            ///< from 0
  std::string origin{};              ///< the name of the page that it comes from
  Scenario scenario{};               ///< for the chosen filters and their options
  std::shared_ptr<const Log> log{};  ///< that the step is of, if it is known

  bool operator==(const UpdateFocus&) const = default;
};

/// With the prior of the run's reference filter. Empty if that row has no reading or no estimate.
std::optional<UpdateFocus> update_at(const Run& run, std::size_t row, std::size_t output,
                                     std::string origin);

}  // namespace noiselens
