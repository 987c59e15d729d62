#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "io/table.h"
#include "noiselens/study.h"

// Table II of Yoosefian Nooshabadi and Lessard, arXiv 2509.05482, recomputed.
namespace noiselens {

struct PaperSettings {
  std::int64_t trials = 200;
  std::uint64_t seed = 1;
  Metric metric = Metric::paper;  ///< `state` also adds the `moment` filter

  bool operator==(const PaperSettings&) const = default;
};

/// A cell as printed in the paper: the mean and s.d. of 200 trials, if the status is `ok`.
struct Published {
  Status status = Status::ok;
  double rmse = 0;
  double sd = 0;
};

struct PaperCell {
  std::string noise;  ///< a built-in scenario's name
  FilterResult result;
  std::optional<double> time_vs_kf{};
  std::optional<Published> published{};     ///< only in the paper's metric
  std::optional<double> standard_errors{};  ///< ours minus theirs, over that difference's s.e.
};

struct PaperOptions {
  int threads = 0;
  std::stop_token stop{};
  std::function<void(std::span<const PaperCell>)> progress{};  ///< all cells so far, per noise
};

/// The eight built-in scenarios that the paper studies, in its order.
std::span<const std::string> paper_noises();

/// A built-in scenario with the tunings of the authors' runs.
Scenario paper_scenario(std::string_view noise, const PaperSettings& settings);

/// When stopped, it returns the noises that are finished.
std::vector<PaperCell> run_paper_table(const PaperSettings& settings,
                                       const PaperOptions& options = {});

/// In the columns of the `table` command.
Table paper_table(std::span<const PaperCell> cells);

}  // namespace noiselens
