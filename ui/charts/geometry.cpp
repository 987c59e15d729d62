#include "ui/charts/geometry.h"

#include <algorithm>
#include <cmath>

#include "ui/charts/value_range.h"

namespace noiselens {
namespace {

/// Each piece is a series of its own to Qt Charts, so a line with more gaps than a sweep can have
/// is drawn whole.
constexpr std::size_t most_pieces = 100;

/// The rows in view, and one more on each side.
IndexRange rows_in_view(const Frame& frame, const Values& x, const Values& y) {
  return rows_between(x, y, frame.view.x.value(0), frame.view.x.value(1), 1);
}

/// The rows of one pixel column that hold its extremes. Both are NaN in a column of gaps.
struct Extremes {
  std::size_t least = 0;
  std::size_t greatest = 0;
};

Extremes extremes_of(std::span<const double> y, IndexRange rows) {
  Extremes found{rows.first, rows.first};
  double least = std::numeric_limits<double>::infinity();
  double greatest = -least;
  for (std::size_t row = rows.first; row < rows.last; ++row) {
    if (y[row] < least) {
      least = y[row];
      found.least = row;
    }
    if (y[row] > greatest) {
      greatest = y[row];
      found.greatest = row;
    }
  }
  return found;
}

std::vector<Extremes> decimated(const Frame& frame, const Values& x, const Values& y) {
  const auto [first, last] = rows_in_view(frame, x, y);
  const double columns = frame.plot.width();
  std::vector<Extremes> kept;
  if (!x.sorted() || static_cast<double>(last - first) <= 2 * columns) {
    // A path that turns back has no columns, and a stride bounds its cost.
    constexpr std::size_t most_points = 20'000;
    for (std::size_t row = first; row < last; row += 1 + (last - first) / most_points) {
      kept.push_back({row, row});
    }
    return kept;
  }
  const double* numbers = x.all().data();
  std::size_t row = first;
  for (int column = 0; row < last; ++column) {
    const double border = frame.view.x.value(column / columns);
    const std::size_t end =
        column > columns ? last : std::upper_bound(numbers + row, numbers + last, border) - numbers;
    if (end > row) {
      kept.push_back(extremes_of(y.all(), {row, end}));
    }
    row = end;
  }
  return kept;
}

/// Clamps y to a strip, with a point wherever the line crosses its border so that slopes stay true.
/// The result has x and y swapped, ready for the second strip.
QPolygonF confined_and_swapped(const QPolygonF& line, double low, double high) {
  QPolygonF result;
  const auto add = [&](double x, double y) {
    const qsizetype count = result.size();
    if ((y == low || y == high) && count > 1 && result[count - 1].x() == y &&
        result[count - 2].x() == y) {
      result.removeLast();
    }
    result.append({y, x});
  };
  for (qsizetype i = 0; i < line.size(); ++i) {
    const QPointF from = line[std::max<qsizetype>(i - 1, 0)];
    const QPointF to = line[i];
    const bool rising = from.y() < to.y();
    for (const double border : {rising ? low : high, rising ? high : low}) {
      if ((from.y() - border) * (to.y() - border) < 0) {
        add(std::lerp(from.x(), to.x(), (border - from.y()) / (to.y() - from.y())), border);
      }
    }
    add(to.x(), std::clamp(to.y(), low, high));
  }
  return result;
}

/// Drops each point that lies within a hair of the line from the last one kept to the next.
QPolygonF thinned(const QPolygonF& line) {
  constexpr double hair = 0.06;
  constexpr qsizetype longest_stretch = 16;
  QPolygonF kept;
  qsizetype anchor = 0;
  for (qsizetype i = 0; i < line.size(); ++i) {
    bool needed = i == 0 || i + 1 == line.size() || i - anchor >= longest_stretch;
    for (qsizetype between = anchor + 1; !needed && between <= i; ++between) {
      const QPointF chord = line[i + 1] - line[anchor];
      const QPointF offset = line[between] - line[anchor];
      const double square = QPointF::dotProduct(chord, chord);
      const double along = QPointF::dotProduct(chord, offset);
      const double across = chord.x() * offset.y() - chord.y() * offset.x();
      needed = across * across >= hair * hair * square || along < 0 || along > square;
    }
    if (needed) {
      kept.append(line[i]);
      anchor = i;
    }
  }
  return kept;
}

QPolygonF confined(const QPolygonF& line, const QRectF& plot) {
  constexpr double rim = 8;
  return thinned(
      confined_and_swapped(confined_and_swapped(line, plot.top() - rim, plot.bottom() + rim),
                           plot.left() - rim, plot.right() + rim));
}

}  // namespace

std::vector<QPolygonF> line_pieces(const Frame& frame, const Values& x, const Values& y) {
  std::vector<QPolygonF> pieces(1);
  for (const auto [least, greatest] : decimated(frame, x, y)) {
    if (std::isnan(x[least]) || std::isnan(y[least])) {
      pieces.resize(pieces.size() + (pieces.back().empty() ? 0 : 1));
      continue;
    }
    const auto [early, late] = std::minmax(least, greatest);
    pieces.back().append(frame.pixel(x[early], y[early]));
    if (late != early) {
      pieces.back().append(frame.pixel(x[late], y[late]));
    }
  }
  if (pieces.size() > most_pieces) {
    std::for_each(pieces.begin() + 1, pieces.end(), [&](auto& piece) { pieces[0] += piece; });
    pieces.resize(1);
  }
  std::erase_if(pieces, [](const QPolygonF& piece) { return piece.size() < 2; });
  for (QPolygonF& piece : pieces) {
    piece = confined(piece, frame.plot);
  }
  return pieces;
}

std::vector<Band> band_pieces(const Frame& frame, const Values& x, const Values& lower,
                              const Values& upper) {
  const std::vector<Extremes> lows = decimated(frame, x, lower);
  const std::vector<Extremes> highs = decimated(frame, x, upper);
  std::vector<Band> pieces(1);
  for (std::size_t i = 0; i < std::min(lows.size(), highs.size()); ++i) {
    const QPointF low = frame.pixel(x[lows[i].least], lower[lows[i].least]);
    const QPointF high = frame.pixel(x[highs[i].greatest], upper[highs[i].greatest]);
    if (!std::isnan(low.x() + low.y() + high.y())) {
      pieces.back().lower.append(low);
      pieces.back().upper.append(high);
    } else if (!pieces.back().lower.empty()) {
      pieces.emplace_back();
    }
  }
  if (pieces.size() > most_pieces) {
    for (const Band& piece : std::span(pieces).subspan(1)) {
      pieces[0].lower += piece.lower;
      pieces[0].upper += piece.upper;
    }
    pieces.resize(1);
  }
  std::erase_if(pieces, [](const Band& piece) { return piece.lower.size() < 2; });
  for (Band& piece : pieces) {
    piece = {confined(piece.lower, frame.plot), confined(piece.upper, frame.plot)};
  }
  return pieces;
}

QPolygonF dots(const Frame& frame, const Values& x, const Values& y) {
  const auto [first, last] = rows_in_view(frame, x, y);
  const double spot = last - first > 2000 ? 2 : 1;
  const QRectF& plot = frame.plot;
  const auto columns = static_cast<std::size_t>(plot.width() / spot) + 1;
  std::vector<char> taken(columns * (static_cast<std::size_t>(plot.height() / spot) + 1));
  const auto xs = x.all();
  const auto ys = y.all();
  QPolygonF result;
  for (std::size_t row = first; row < last; ++row) {
    const double across = frame.pixel_x(xs[row]) - plot.left();
    const double down = frame.pixel_y(ys[row]) - plot.top();
    if (!(across >= 0 && across <= plot.width() && down >= 0 && down <= plot.height())) {
      continue;
    }
    char& seen = taken[static_cast<std::size_t>(down / spot) * columns +
                       static_cast<std::size_t>(across / spot)];
    if (seen == 0) {
      seen = 1;
      result.append(plot.topLeft() + QPointF(across, down));
    }
  }
  return result;
}

QRectF shaded_rect(const Frame& frame, const Shade& shade) {
  return QRectF(QPointF(frame.pixel_x(shade.from), frame.plot.top()),
                QPointF(frame.pixel_x(shade.to), frame.plot.bottom())) &
         frame.plot;
}

std::optional<QLineF> marker_line(const Frame& frame, const Marker& marker) {
  const QRectF& plot = frame.plot;
  const double share = (marker.horizontal ? frame.view.y : frame.view.x).share(marker.at);
  if (!(share >= 0 && share <= 1)) {
    return std::nullopt;
  }
  const QPointF at = frame.pixel(marker.at, marker.at);
  return marker.horizontal ? QLineF(plot.right(), at.y(), plot.left(), at.y())
                           : QLineF(at.x(), plot.top(), at.x(), plot.bottom());
}

QPointF marker_head(const QLineF& line) { return line.pointAt(8 / line.length()); }

}  // namespace noiselens
