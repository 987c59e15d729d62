#include "ui/charts/frame.h"

#include <algorithm>
#include <cmath>

#include "ui/base/strings.h"
#include "ui/charts/date_ticks.h"

namespace noiselens {
namespace {

double widest(const std::vector<Tick>& marks) {
  double width = 0;
  for (const Tick& tick : marks) {
    width = std::max(width, chart_text_width(tick.label));
  }
  return width;
}

void highlight(Chart& chart, const std::string& name) {
  const auto is_other = [&](const Layer& layer) { return layer.name != name; };
  if (name.empty() || std::ranges::all_of(chart.layers, is_other)) {
    return;
  }
  for (Layer& layer : chart.layers) {
    layer.opacity *= is_other(layer) ? 0.22 : 1;
  }
  std::ranges::stable_partition(chart.layers, is_other);
}

Scale widened(const Scale& scale, double factor) {
  return factor > 1 ? scale.part(0.5 - factor / 2, 0.5 + factor / 2) : scale;
}

Viewport with_equal_units(const Viewport& view, const QSizeF& size) {
  const double ratio = (view.y.upper - view.y.lower) / size.height() /
                       ((view.x.upper - view.x.lower) / size.width());
  return {widened(view.x, ratio), widened(view.y, 1 / ratio)};
}

std::vector<Tick> x_ticks_of(const Frame& frame) {
  const Axis& axis = frame.chart.x;
  const double width = frame.plot.width();
  const auto some = [&](double most) {
    return axis.epoch ? date_ticks(frame.view.x, most, *axis.epoch)
                      : ticks(frame.view.x, most, axis.whole);
  };
  std::vector<Tick> result = some(std::min(width / 36, 5 + width / 130));
  if (const double room = widest(result) + 12; room * static_cast<double>(result.size()) > width) {
    result = some(width / room);
  }
  double taken = -std::numeric_limits<double>::infinity();
  for (Tick& tick : result) {
    if (frame.label_left(tick) < taken + 4) {
      tick.label.clear();
    } else {
      taken = frame.label_left(tick) + chart_text_width(tick.label);
    }
  }
  return result;
}

std::vector<Tick> y_ticks_of(const Frame& frame) {
  const double height = frame.plot.height();
  std::vector<Tick> result =
      ticks(frame.view.y, std::min(height / 20, 4 + height / 70), frame.chart.y.whole);
  double taken = std::numeric_limits<double>::infinity();
  for (Tick& tick : result) {
    if (frame.pixel_y(tick.value) > taken - 11) {
      tick.label.clear();
    } else {
      taken = frame.pixel_y(tick.value);
    }
  }
  return result;
}

}  // namespace

QString axis_title(const Axis& axis, double start) {
  return axis.epoch && !axis.title.empty()
             ? qt(axis.title) + ", from " + day_text(*axis.epoch + start)
             : qt(axis.title);
}

Frame::Frame(const Chart& whole, const QRectF& area, const FrameOptions& options)
    : chart(without(whole, options.hidden)), blank(whole.layers.empty()), bounds(area) {
  highlight(chart, options.highlighted);
  QRectF rest = area;
  if (options.exported) {
    texts.add_heading(qt(whole.title), qt(whole.subtitle), TextLayout::Rank::panel, rest);
  }
  legend = legend_of({&whole, 1}, options.hidden);
  QRectF under_legend = rest;
  place_legend(legend, LegendPlace::top, false, under_legend);
  // In a small picture the plot matters more.
  const double most_notes = options.exported
                                ? area.height() / 7
                                : area.height() / 3 - (rest.height() - under_legend.height());
  const QString note = qt(whole.caption + " " + (options.exported ? "" : whole.hint)).trimmed();
  if (!blank && TextLayout::note_height(note, rest.width()) < most_notes) {
    texts.add_note(note, rest);
  }
  place_legend(legend, LegendPlace::top, false, rest);
  if (blank) {
    plot = rest;
    return;
  }

  const Viewport wanted = fitted_viewport(chart, options.zoom);
  texts.add_below(axis_title(chart.x, wanted.x.lower), rest, 36);
  texts.add_left(qt(chart.y.title), rest, chart_line_height - 6);
  rest.adjust(0, 7, -8, -chart_line_height - 2);
  rest.setSize(rest.size().expandedTo({40, 10}));

  // The width of the labels and, with equal axes, the ticks depend on each other. On the screen it
  // goes in coarse steps, so that the plot does not jitter while its labels change.
  double label_room = options.exported ? 0 : 26;
  const double step = options.exported ? 1 : 8;
  for (int pass = 0; pass < (chart.equal_axes ? 3 : 2); ++pass) {
    least_plot_left = rest.left() + label_room + 7;
    plot = rest;
    plot.setLeft(std::max(least_plot_left, options.plot_left));
    plot = QRectF(plot.toRect());
    plot.setWidth(std::max(plot.width(), 10.0));
    view = chart.equal_axes ? with_equal_units(wanted, plot.size()) : wanted;
    y_ticks = y_ticks_of(*this);
    label_room = std::max(label_room, step * std::ceil(widest(y_ticks) / step));
  }
  x_ticks = x_ticks_of(*this);
}

double Frame::label_left(const Tick& tick) const {
  const double width = chart_text_width(tick.label);
  return std::max(bounds.left(), std::min(pixel_x(tick.value) - width / 2, bounds.right() - width));
}

QPointF Frame::share(QPointF pixel) const {
  return {(pixel.x() - plot.left()) / plot.width(), (plot.bottom() - pixel.y()) / plot.height()};
}

QPointF Frame::value(QPointF pixel) const {
  const QPointF at = share(pixel);
  return {view.x.value(at.x()), view.y.value(at.y())};
}

}  // namespace noiselens
