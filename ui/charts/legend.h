#pragma once

#include <QPainter>
#include <optional>
#include <span>
#include <vector>

#include "ui/charts/figure_style.h"
#include "ui/theme/theme.h"

namespace noiselens {

struct LegendEntry {
  std::string name;
  QString text;
  QString tip;
  std::optional<Layer> sample;  ///< how its series is drawn; empty if there is none
  bool hidden = false;
  QRectF rect{};
};

using Legend = std::vector<LegendEntry>;

/// One entry for each name among the charts' layers and remarks.
Legend legend_of(std::span<const Chart> charts, const Names& hidden = {});

/// Takes the room for the entries from one side of `rest`. Samples in print are longer, to show
/// their dashes. Returns whether all are inside it.
bool place_legend(Legend& legend, LegendPlace place, bool printed, QRectF& rest);

void paint_legend(QPainter& painter, const Legend& legend, const Theme& colours);

}  // namespace noiselens
