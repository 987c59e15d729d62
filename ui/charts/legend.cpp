#include "ui/charts/legend.h"

#include <algorithm>

#include "ui/base/strings.h"
#include "ui/charts/look.h"
#include "ui/charts/text_layout.h"

namespace noiselens {
namespace {

constexpr double sample_gap = 4;

double sample_length(bool printed) { return printed ? 24 : 12; }

void paint_legend_sample(QPainter& painter, Layer layer, const QRectF& rect, const Theme& colours) {
  layer.weight = colours.printed ? std::max(layer.weight, 1.0) : 1.67;
  Look look = look_of(layer, colours);
  if (layer.shape == Shape::points) {
    paint_symbol(painter, look, rect.center(), 2.8, colours);
  } else if (layer.shape == Shape::bars || (layer.y.empty() && !layer.upper.empty())) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(colours.colour(layer.ink, 0.4 * layer.opacity));
    painter.drawRoundedRect(QRectF(rect.center() - QPointF(5, 4), QSizeF(10, 8)), 1.5, 1.5);
  } else {
    if (layer.stroke != Stroke::solid && !colours.printed) {
      look.pen.setDashPattern(layer.stroke == Stroke::dashed ? QList{2.0, 0.8} : QList{0.8, 0.8});
    }
    painter.setPen(look.pen);
    painter.drawLine(QLineF(rect.left(), rect.center().y(), rect.right(), rect.center().y()));
    if (look.symbols_on_line) {
      paint_symbol(painter, look, rect.center(), 2.6, colours);
    }
  }
}

}  // namespace

Legend legend_of(std::span<const Chart> charts, const Names& hidden) {
  Legend entries;
  const auto entry_of = [&](const std::string& name) -> LegendEntry& {
    const auto found = std::ranges::find(entries, name, &LegendEntry::name);
    constexpr int longest_name = 40;
    return found != entries.end()
               ? *found
               : entries.emplace_back(
                     LegendEntry{name, qt(name).left(longest_name), {}, {}, hidden.contains(name)});
  };
  const auto add_layer = [&](const Layer& layer) {
    auto& sample = entry_of(layer.name).sample;
    if (!sample || (sample->decoration && !layer.decoration)) {
      sample = layer;
    }
  };
  Names remarked;
  for (const Chart& chart : charts) {
    for (const Layer& layer : chart.layers) {
      if (chart.legend && !layer.name.empty()) {
        add_layer(layer);
      }
    }
    for (const Remark& remark : chart.remarks) {
      if (chart.legend && remarked.insert(remark.name).second) {
        LegendEntry& entry = entry_of(remark.name);
        entry.text += ": " + qt(remark.status);
        entry.tip = qt(remark.reason);
      }
    }
  }
  return entries;
}

bool place_legend(Legend& legend, LegendPlace place, bool printed, QRectF& rest) {
  if (place == LegendPlace::none || legend.empty()) {
    legend.clear();
    return true;
  }
  constexpr double gap = 9;
  const QRectF room = rest;
  QPointF at = rest.topLeft();
  QRectF all;
  for (LegendEntry& entry : legend) {
    const double width =
        chart_text_width(entry.text) + (entry.sample ? sample_length(printed) + sample_gap : 0);
    if (at.x() > rest.left() && (place == LegendPlace::right || at.x() + width > rest.right())) {
      at = {rest.left(), at.y() + chart_line_height};
    }
    entry.rect = {at, QSizeF(width, chart_line_height)};
    all |= entry.rect;
    at.rx() += width + gap;
  }
  QPointF shift;
  if (place == LegendPlace::top) {
    rest.setTop(all.bottom() + 1);
  } else if (place == LegendPlace::bottom) {
    shift = {(rest.width() - all.width()) / 2, rest.height() - all.height()};
    rest.setBottom(rest.bottom() - all.height() - 2);
  } else {
    shift = {rest.width() - all.width(), 0};
    rest.setRight(rest.right() - all.width() - 2);
  }
  for (LegendEntry& entry : legend) {
    entry.rect.translate(shift);
  }
  return all.width() <= room.width() && all.height() <= room.height();
}

void paint_legend(QPainter& painter, const Legend& legend, const Theme& colours) {
  painter.setFont(chart_font());
  for (const LegendEntry& entry : legend) {
    QRectF rect = entry.rect;
    if (entry.sample) {
      Layer sample = *entry.sample;
      sample.opacity = entry.hidden ? 0.25 : 1;
      rect.setWidth(sample_length(colours.printed));
      paint_legend_sample(painter, sample, rect, colours);
      rect.moveLeft(rect.right() + sample_gap);
    }
    painter.setPen(entry.hidden ? colours.colour(Ink::muted, 0.5)
                                : colours.text_colour(entry.sample ? Ink::strong : Ink::muted));
    painter.drawText(QPointF(rect.left(), rect.bottom() - 3.5), entry.text);
  }
}

}  // namespace noiselens
