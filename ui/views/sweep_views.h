#pragma once

#include <cstddef>
#include <vector>

#include "study/sweep.h"
#include "ui/charts/chart.h"
#include "ui/views/shown_table.h"

namespace noiselens {

/// A sweep, as far as it has come.
struct SweepResult {
  Scenario scenario;
  Sweep sweep;
  std::size_t planned = 0;  ///< how many points it will have
  std::vector<SweepPoint> points{};
};

enum class SweepQuantity { rmse, gain };

/// Each filter's RMSE or gain over `kf` against the key, with 95% bands, and the finding as its
/// caption. A filter has a gap where it is n/a or diverged.
Chart sweep_chart(const SweepResult& result, SweepQuantity quantity);

/// The best filter at each value. It exports in the columns of the `sweep` command.
ShownTable sweep_points_table(const SweepResult& result);

/// Each filter's RMSE against its time for a step, in the study of `sweep.scenario`. A sweep of one
/// filter's option adds that filter's path.
Chart accuracy_cost_chart(const StudyResult& study, const SweepResult& sweep);

/// Whether their y needs a logarithmic axis to be read.
bool spans_a_wide_range(const std::vector<Layer>& layers);

}  // namespace noiselens
