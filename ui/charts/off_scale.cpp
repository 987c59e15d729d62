#include "ui/charts/off_scale.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "ui/charts/value_range.h"

namespace noiselens {
namespace {

constexpr double mark_spacing = 11;

class OffScaleSearch {
 public:
  explicit OffScaleSearch(const Frame& frame) : frame_(frame) {}

  void add_points(const Layer& layer) {
    const Scale& x = frame_.view.x;
    const double lower = frame_.view.y.value(0);
    const double upper = frame_.view.y.value(1);
    const auto ys = layer.y.all();
    // Along an axis of time, what is out of view is only earlier or later.
    const bool sorted = layer.x.sorted() && layer.x.size() > 1 &&
                        (frame_.chart.over_time || layer.shape == Shape::bars);
    const auto [first, last] =
        rows_between(layer.x, layer.y, x.value(0), x.value(1), sorted ? 0 : 1);
    std::size_t above = 0;
    std::size_t below = 0;
    for (std::size_t row = first; row < last; ++row) {
      const bool high = ys[row] > upper;
      const bool low = ys[row] < lower && layer.shape != Shape::bars;
      above += high ? 1 : 0;
      below += low ? 1 : 0;
      if (high || low || !sorted) {
        mark(frame_.pixel(layer.x[row], ys[row]), layer.ink, false);
      }
    }
    if (!layer.decoration && layer.shape == Shape::points && layer.x.size() > 1) {
      found_.above = std::max(found_.above, above);
      found_.below = std::max(found_.below, below);
    }
  }

  void add_line_end(const Layer& layer) {
    const std::size_t count = std::min(layer.x.size(), layer.y.size());
    if (count > 0 && !layer.sets_range && !layer.decoration && layer.stroke == Stroke::solid &&
        std::abs(frame_.view.x.share(layer.x[count - 1]) - 0.5) <= 0.501) {
      mark(frame_.pixel(layer.x[count - 1], layer.y[count - 1]), layer.ink, true);
    }
  }

  OffScale result() {
    for (const auto& [slot, each] : slots_) {
      found_.marks.push_back(each);
    }
    return found_;
  }

 private:
  /// A later mark takes the slot of an earlier one, unless it is to `make_way`.
  void mark(QPointF pixel, Ink ink, bool make_way) {
    const QRectF& plot = frame_.plot;
    if (std::isnan(pixel.x() + pixel.y()) || plot.adjusted(-0.5, -0.5, 0.5, 0.5).contains(pixel)) {
      return;
    }
    const bool vertical = pixel.y() < plot.top() || pixel.y() > plot.bottom();
    const bool near_side = vertical ? pixel.y() < plot.top() : pixel.x() < plot.left();
    const double start = vertical ? plot.left() : plot.top();
    const int count =
        std::max(1, static_cast<int>((vertical ? plot.width() : plot.height()) / mark_spacing));
    const double spacing = (vertical ? plot.width() : plot.height()) / count;
    const double place = ((vertical ? pixel.x() : pixel.y()) - start) / spacing;
    int slot = static_cast<int>(std::clamp(place, 0.0, count - 1.0));
    while (make_way && slot > 0 && slots_.contains({vertical, near_side, slot})) {
      --slot;
    }
    const double along = start + (slot + 0.5) * spacing;
    const QPointF corner = near_side ? plot.topLeft() : plot.bottomRight();
    const double sign = near_side ? -1 : 1;
    slots_[{vertical, near_side, slot}] = vertical
                                              ? OffScaleMark{{along, corner.y()}, {0, sign}, ink}
                                              : OffScaleMark{{corner.x(), along}, {sign, 0}, ink};
  }

  const Frame& frame_;
  OffScale found_;
  std::map<std::tuple<bool, bool, int>, OffScaleMark> slots_;
};

}  // namespace

OffScale off_scale(const Frame& frame) {
  OffScaleSearch search(frame);
  for (const Layer& layer : frame.chart.layers) {
    if (layer.shape == Shape::points || layer.shape == Shape::bars) {
      search.add_points(layer);
    } else if (layer.shape == Shape::line && !frame.chart.equal_axes) {
      search.add_line_end(layer);
    }
  }
  return search.result();
}

void paint_off_scale(QPainter& painter, const OffScale& hidden, const Theme& colours) {
  painter.setBrush(Qt::NoBrush);
  for (const auto& [edge, outward, ink] : hidden.marks) {
    const QPointF base = edge + 2 * outward;
    const QPointF side = 2.5 * outward.transposed();
    painter.setPen(QPen(colours.colour(ink), 1.2, Qt::SolidLine, Qt::RoundCap));
    painter.drawPolyline(QPolygonF{base - side, base + 3 * outward, base + side});
  }
}

}  // namespace noiselens
