#pragma once

#include <optional>
#include <string>
#include <vector>

#include "filter/scalar_update.h"
#include "ui/charts/chart.h"
#include "ui/views/run.h"
#include "ui/views/shown_table.h"

namespace noiselens {

/// What one filter makes of an update.
struct UpdateAnswer {
  std::string filter;
  std::optional<Gaussian> posterior{};
  Remark remark{};  ///< why there is no posterior
  bool applies = true;
};

/// One update, worked out for every chosen filter from the same prior.
struct UpdateParts {
  explicit UpdateParts(UpdateFocus update);

  UpdateFocus focus;
  Noise noise;
  double prior_sd;
  Gaussian exact;  ///< the moments of the true posterior
  /// The residuals worth showing: the usual ones, and this one unless it is very far out. The ends
  /// are round numbers, so that axes stand still from step to step.
  Interval residuals;
  std::vector<UpdateAnswer> answers;

  [[nodiscard]] std::vector<Remark> remarks() const;
  [[nodiscard]] bool outside_support() const;

  /// A draggable line at the residual, or at the edge of `view` if it is beyond.
  [[nodiscard]] Marker reading_marker(const Interval& view) const;
};

/// The `Marker::handle`s of the update's charts.
inline constexpr const char* reading_handle = "reading";
inline constexpr const char* prior_handle = "prior";

/// The next round number that is at least as far from 0, out of eight in each decade.
double rounded_outward(double value);

/// The least interval with round ends that holds these. Its ends are round relative to its width.
Interval round_interval(double lower, double upper);

/// Each filter's shift and standard deviation beside the exact ones.
ShownTable answers_table(const UpdateParts& parts);

/// What the reading says and what is done with it, in two or three sentences.
std::string update_story(const UpdateParts& parts);

/// The first row after `row` whose reading is an outlier, starting over at the end.
std::optional<std::size_t> next_outlier(const Run& run, std::size_t row, std::size_t output);

}  // namespace noiselens
