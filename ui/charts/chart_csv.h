#pragma once

#include <span>
#include <string>

#include "ui/charts/chart.h"

namespace noiselens {

/// The true values of the charts' layers, side by side and at full precision. A column of x comes
/// before each run of layers that share it, and a band's two columns follow its line.
std::string chart_csv(std::span<const Chart> charts);

}  // namespace noiselens
