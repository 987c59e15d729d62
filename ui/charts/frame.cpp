#include "ui/charts/frame.h"

#include <QFontMetricsF>
#include <QHash>
#include <algorithm>
#include <cmath>

#include "ui/base/strings.h"
#include "ui/theme/theme.h"

namespace noiselens {
namespace {

double widest(const std::vector<Tick>& marks) {
  double width = 0;
  for (const Tick& tick : marks) {
    width = std::max(width, chart_text_width(tick.label));
  }
  return width;
}

std::vector<LegendEntry> legend_entries(const Chart& chart, const Names& hidden) {
  std::vector<LegendEntry> entries;
  const auto entry_of = [&](const std::string& name) -> LegendEntry& {
    const auto found = std::find_if(entries.begin(), entries.end(),
                                    [&](const LegendEntry& each) { return each.name == name; });
    constexpr int longest_name = 40;
    return found != entries.end()
               ? *found
               : entries.emplace_back(
                     LegendEntry{name, qt(name).left(longest_name), {}, {}, hidden.contains(name)});
  };
  for (const Layer& layer : chart.layers) {
    if (!layer.name.empty()) {
      auto& sample = entry_of(layer.name).sample;
      if (!sample || (sample->decoration && !layer.decoration)) {
        sample = layer;
      }
    }
  }
  for (const Remark& remark : chart.remarks) {
    LegendEntry& entry = entry_of(remark.name);
    entry.text += ": " + qt(remark.status);
    entry.tip = qt(remark.reason);
  }
  return entries;
}

/// Flows the entries into rows, and returns their height. Those past a third of `area` are dropped.
double place_legend(std::vector<LegendEntry>& entries, const QRectF& area) {
  constexpr double gap = 9;
  QPointF at = area.topLeft();
  for (LegendEntry& entry : entries) {
    const double width = chart_text_width(entry.text) + (entry.sample ? legend_sample_width : 0);
    if (at.x() + width > area.right() && at.x() > area.left()) {
      at = {area.left(), at.y() + chart_line_height};
    }
    entry.rect = {at, QSizeF(width, chart_line_height)};
    at.rx() += width + gap;
  }
  std::erase_if(entries, [&](const LegendEntry& entry) {
    return entry.rect.top() > area.top() + area.height() / 3;
  });
  return entries.empty() ? 0 : entries.back().rect.bottom() - area.top();
}

Scale widened(const Scale& scale, double factor) {
  return factor > 1 ? scale.part(0.5 - factor / 2, 0.5 + factor / 2) : scale;
}

Viewport with_equal_units(const Viewport& view, const QSizeF& size) {
  const double ratio = (view.y.upper - view.y.lower) / size.height() /
                       ((view.x.upper - view.x.lower) / size.width());
  return {widened(view.x, ratio), widened(view.y, 1 / ratio)};
}

}  // namespace

const QFont& chart_font() {
  static const QFont font = ui_font(11);
  return font;
}

double chart_text_width(const QString& text) {
  // Shaping text is slow, and an animation measures the same few words in every frame.
  static QHash<QString, double> known;
  if (!known.contains(text)) {
    if (known.size() > 4000) {
      known.clear();
    }
    known.insert(text, QFontMetricsF(chart_font()).horizontalAdvance(text));
  }
  return known.value(text);
}

Frame::Frame(const Chart& whole, const QRectF& area, const FrameOptions& options)
    : chart(without(whole, options.hidden)), blank(whole.layers.empty()), bounds(area) {
  QRectF rest = area;
  if (options.titled && !whole.title.empty()) {
    title = {rest.topLeft(), QSizeF(rest.width(), 20)};
    rest.setTop(title.bottom() + 2);
  }
  if (!whole.caption.empty() && !blank) {
    const QRectF needed =
        QFontMetricsF(chart_font()).boundingRect(rest, Qt::TextWordWrap, qt(whole.caption));
    // In a small picture the plot matters more.
    if (needed.height() < rest.height() / 4) {
      caption = {rest.topLeft(), QSizeF(rest.width(), needed.height())};
      rest.setTop(caption.bottom() + 3);
    }
  }
  if (whole.legend) {
    legend = legend_entries(whole, options.hidden);
    rest.setTop(rest.top() + place_legend(legend, rest));
  }
  const auto title_room = [](const Axis& axis) {
    return axis.title.empty() ? 0 : chart_line_height;
  };
  rest.adjust(title_room(chart.y), 6, -10, -chart_line_height - title_room(chart.x));
  rest.setSize(rest.size().expandedTo({60, 20}));

  const Viewport wanted = options.zoom ? *options.zoom : fitted_viewport(chart);
  // The width of the labels and, with equal axes, the ticks depend on each other.
  double label_room = 26;
  for (int pass = 0; pass < 2; ++pass) {
    plot = QRectF(rest.adjusted(label_room + 6, 0, 0, 0).toRect());
    plot.setWidth(std::max(plot.width(), 20.0));
    view = chart.equal_axes ? with_equal_units(wanted, plot.size()) : wanted;
    y_ticks = ticks(view.y, std::min(plot.height() / 22, 4 + plot.height() / 70), chart.y.whole);
    // In coarse steps, so that the plot does not jitter while its labels change.
    label_room = std::max(label_room, 8 * std::ceil(widest(y_ticks) / 8));
  }
  x_ticks = ticks(view.x, std::min(plot.width() / 44, 5 + plot.width() / 130), chart.x.whole);
  if (const double room = widest(x_ticks) + 14;
      room * static_cast<double>(x_ticks.size()) > plot.width()) {
    x_ticks = ticks(view.x, plot.width() / room, chart.x.whole);
  }
}

QPointF Frame::share(QPointF pixel) const {
  return {(pixel.x() - plot.left()) / plot.width(), (plot.bottom() - pixel.y()) / plot.height()};
}

QPointF Frame::value(QPointF pixel) const {
  const QPointF at = share(pixel);
  return {view.x.value(at.x()), view.y.value(at.y())};
}

}  // namespace noiselens
