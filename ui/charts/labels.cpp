#include "ui/charts/labels.h"

#include <algorithm>
#include <cmath>

#include "ui/base/strings.h"
#include "ui/charts/geometry.h"

namespace noiselens {
namespace {

constexpr double label_height = 13;

/// Which small squares of the plot have a line in them.
class LineMap {
 public:
  explicit LineMap(const Frame& frame)
      : plot_(frame.plot),
        columns_(column_of(plot_.right()) + 1),
        rows_(row_of(plot_.bottom()) + 1),
        crossed_(static_cast<std::size_t>(columns_) * rows_) {
    for (const Layer& layer : frame.chart.layers) {
      add(frame, layer);
    }
    for (const Marker& marker : frame.chart.markers) {
      if (const auto line = marker_line(frame, marker)) {
        add(*line);
      }
    }
  }

  /// `rect` must be inside the plot.
  [[nodiscard]] int crossings(const QRectF& rect) const {
    int count = 0;
    for (int row = row_of(rect.top()); row <= row_of(rect.bottom()); ++row) {
      for (int column = column_of(rect.left()); column <= column_of(rect.right()); ++column) {
        count += crossed_[row * columns_ + column];
      }
    }
    return count;
  }

 private:
  static constexpr double square = 3;

  [[nodiscard]] int column_of(double x) const {
    return static_cast<int>((x - plot_.left()) / square);
  }
  [[nodiscard]] int row_of(double y) const { return static_cast<int>((y - plot_.top()) / square); }

  void add(const Frame& frame, const Layer& layer) {
    if (layer.shape == Shape::line || layer.shape == Shape::area) {
      for (const QPolygonF& piece : line_pieces(frame, layer.x, layer.y)) {
        for (qsizetype i = 1; i < piece.size(); ++i) {
          add({piece[i - 1], piece[i]});
        }
      }
    } else if (layer.upper.size() == 1 && !std::isnan(layer.upper[0])) {
      add({frame.pixel(layer.x[0], layer.lower[0]), frame.pixel(layer.x[0], layer.upper[0])});
    }
  }

  void add(const QLineF& line) {
    const int steps = 1 + static_cast<int>(std::min(1e4, line.length() / square));
    for (int step = 0; step <= steps; ++step) {
      if (const QPointF at = line.pointAt(1.0 * step / steps); plot_.contains(at)) {
        crossed_[row_of(at.y()) * columns_ + column_of(at.x())] = 1;
      }
    }
  }

  QRectF plot_;
  int columns_;
  int rows_;
  std::vector<unsigned char> crossed_;
};

bool passes_through(const QLineF& line, const QRectF& rect) {
  return QLineF(rect.topLeft(), rect.bottomRight()).intersects(line) ==
             QLineF::BoundedIntersection ||
         QLineF(rect.topRight(), rect.bottomLeft()).intersects(line) == QLineF::BoundedIntersection;
}

class LabelPlacer {
 public:
  /// The label of a point or a line may stand away from it, at the end of a leader. That of a line
  /// always has one, and is left to the legend if it has no clear place.
  enum class Tie { point, line, loose };

  explicit LabelPlacer(const Frame& frame) : frame_(frame) {}

  void avoid(QPointF point) {
    taken_.emplace_back(point - QPointF(5, 5), QSizeF(10, 10));
    points_.push_back(point);
  }

  void place(QPointF at, const QString& text, Ink ink, Tie tie) {
    if (text.isEmpty() || !frame_.plot.adjusted(-1, -1, 1, 1).contains(at)) {
      return;
    }
    if (const auto rect = best_place(at, {chart_text_width(text), label_height}, tie)) {
      taken_.push_back(*rect);
      placed.push_back({text, *rect, ink});
      const QLineF leader(nearest_in(*rect, at), at);
      if (tie == Tie::line || (tie == Tie::point && leader.length() > 11)) {
        placed.back().leader = leader;
      }
    }
  }

  std::vector<PlacedLabel> placed;

 private:
  static QPointF nearest_in(const QRectF& rect, QPointF at) {
    return {std::clamp(at.x(), rect.left() - 2, rect.right() + 2),
            std::clamp(at.y(), rect.top(), rect.bottom())};
  }

  /// Whether the label is about as near to another point as to its own.
  [[nodiscard]] bool is_doubtful(const QRectF& rect, QPointF own) const {
    const auto distance = [&](QPointF point) {
      return QLineF(nearest_in(rect, point), point).length();
    };
    return std::ranges::any_of(points_, [&](QPointF other) {
      return QLineF(other, own).length() > 3 && distance(other) < distance(own) + 3;
    });
  }

  /// Whether the label is plainly this point's: by its place, or by a leader that meets no other.
  [[nodiscard]] bool is_clear(const QRectF& rect, QPointF own) const {
    const QLineF leader(nearest_in(rect, own), own);
    const bool crossed = std::ranges::any_of(placed, [&](const PlacedLabel& other) {
      return passes_through(leader, other.rect) ||
             (other.leader && passes_through(*other.leader, rect));
    });
    if (crossed || leader.length() <= 11) {
      return !crossed && !is_doubtful(rect, own);
    }
    return std::ranges::none_of(points_, [&](QPointF other) {
      const double detour = QLineF(leader.p1(), other).length() + QLineF(other, own).length();
      return QLineF(other, own).length() > 3 && detour < leader.length() + 1;
    });
  }

  std::optional<QRectF> best_place(QPointF at, QSizeF size, Tie tie) {
    if (!lines_) {
      lines_.emplace(frame_);
    }
    std::optional<QRectF> best;
    double least_cost = std::numeric_limits<double>::infinity();
    const auto consider = [&](double across, double down) {
      const QRectF rect(at + QPointF(across, down - size.height() / 2), size);
      const auto covers = [&](const QRectF& other) { return other.intersects(rect); };
      if (frame_.plot.contains(rect) && std::ranges::none_of(taken_, covers) &&
          (tie != Tie::line || lines_->crossings(rect) < 6) &&
          (tie != Tie::point || is_clear(rect, at))) {
        // A line through the words costs as much as standing well away.
        const double cost = QLineF(nearest_in(rect, at), at).length() +
                            (tie == Tie::loose ? 4 : 12) * lines_->crossings(rect);
        best = cost < least_cost - 0.1 ? rect : best;
        least_cost = std::min(least_cost, cost);
      }
    };
    for (const double down : {0, -12, 12, -25, 25, -38, 38}) {
      for (const double gap : {7, 20, 35, 50, 70}) {
        if (tie != Tie::loose || gap == 7) {
          consider(gap, down);
          consider(-gap - size.width(), down);
        }
      }
      if (tie != Tie::loose && down != 0) {
        consider(-size.width() / 2, down);
      }
    }
    return best;
  }

  const Frame& frame_;
  std::optional<LineMap> lines_;
  std::vector<QRectF> taken_;
  std::vector<QPointF> points_;
};

void place_notes(LabelPlacer& labels, const Frame& frame, const OffScale& hidden) {
  const auto count = [&](QPointF corner, const char* arrow, std::size_t points) {
    if (points > 0) {
      labels.place(corner, arrow + shown_count(static_cast<long long>(points)) + " off the scale",
                   Ink::muted, LabelPlacer::Tie::loose);
    }
  };
  count(frame.plot.topRight() + QPointF(0, 7), "↑ ", hidden.above);
  count(frame.plot.bottomRight() - QPointF(0, 7), "↓ ", hidden.below);
  for (const Shade& shade : frame.chart.shades) {
    const QRectF rect = shaded_rect(frame, shade);
    const double spare = rect.width() - chart_text_width(qt(shade.label));
    if (spare > 14) {
      labels.place(rect.topLeft() + QPointF(spare / 2 - 7, 8), qt(shade.label), Ink::muted,
                   LabelPlacer::Tie::loose);
    }
  }
}

}  // namespace

std::vector<PlacedLabel> placed_labels(const Frame& frame, const OffScale& hidden) {
  LabelPlacer labels(frame);
  for (const Layer& layer : frame.chart.layers) {
    for (std::size_t i = 0; i < layer.labels.size(); ++i) {
      if (!layer.labels[i].empty()) {
        labels.avoid(frame.pixel(layer.x[i], layer.y[i]));
      }
    }
  }
  for (const Marker& marker : frame.chart.markers) {
    if (const auto line = marker_line(frame, marker); line && !marker.handle.empty()) {
      labels.avoid(marker_head(*line));
    }
  }
  for (const Marker& marker : frame.chart.markers) {
    if (const auto line = marker_line(frame, marker)) {
      labels.place(marker_head(*line) - QPointF(0, marker.horizontal ? 8 : 0), qt(marker.label),
                   marker.ink, LabelPlacer::Tie::loose);
    }
  }
  place_notes(labels, frame, hidden);
  for (const Layer& layer : frame.chart.layers) {
    for (std::size_t i = 0; i < layer.labels.size(); ++i) {
      const bool point = layer.shape == Shape::points;
      labels.place(frame.pixel(layer.x[i], layer.y[i]), qt(layer.labels[i]),
                   point ? Ink::strong : layer.ink,
                   point ? LabelPlacer::Tie::point : LabelPlacer::Tie::line);
    }
  }
  return labels.placed;
}

}  // namespace noiselens
