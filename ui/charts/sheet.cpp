#include "ui/charts/sheet.h"

#include <algorithm>
#include <cmath>

#include "ui/base/strings.h"
#include "ui/charts/chart_painter.h"

namespace noiselens {
namespace {

constexpr double natural_font_points = 11 * 72.0 / 96;
constexpr double sheet_margin = 5;
constexpr double panel_gap = 4;

/// 1 if the smallest plot can only just be read, and more if it is larger.
double roominess(const std::vector<Frame>& frames) {
  double least = std::numeric_limits<double>::infinity();
  for (const Frame& frame : frames) {
    const double room = std::min(frame.plot.width() / 72, frame.plot.height() / 46);
    least = std::min(least, frame.texts.fits() ? room : std::min(room, 0.5));
  }
  return least;
}

std::vector<Frame> grid_of(const Figure& figure, const QRectF& area, int columns) {
  const auto rows = (std::ssize(figure.charts) + columns - 1) / columns;
  const QSizeF cell((area.width() + panel_gap) / columns,
                    (area.height() + panel_gap) / static_cast<double>(rows));
  std::vector<Frame> frames;
  // The second pass lines up the plots of each column.
  std::vector<double> lefts(columns);
  for (int pass = 0; pass < (rows > 1 ? 2 : 1); ++pass) {
    frames.clear();
    for (int i = 0; const Chart& chart : figure.charts) {
      const int row = i / columns;
      const int column = i++ % columns;
      const QRectF place(area.topLeft() + QPointF(cell.width() * column, cell.height() * row),
                         cell - QSizeF(panel_gap, panel_gap));
      frames.emplace_back(chart, place, FrameOptions{.exported = true, .plot_left = lefts[column]});
      lefts[column] = std::max(lefts[column], frames.back().least_plot_left);
    }
  }
  return frames;
}

/// Takes the axis's title out of the charts, if they have the same one.
std::string take_common_title(std::vector<Chart>& charts, Axis Chart::*axis) {
  const Axis first = charts.front().*axis;
  if (charts.size() == 1 || std::ranges::any_of(charts, [&](const Chart& chart) {
        return (chart.*axis).title != first.title;
      })) {
    return {};
  }
  for (Chart& chart : charts) {
    (chart.*axis).title.clear();
  }
  return axis_title(first, first.lower.value_or(0)).toStdString();
}

}  // namespace

Sheet::Sheet(const Figure& figure, const FigureSize& size, const FigureStyle& style)
    : colours_(style.print ? &print_theme() : &light_theme()) {
  const Figure styled = restyled(figure, style);
  const auto count = static_cast<double>(std::max<std::size_t>(1, figure.charts.size()));
  // Text stays near 8 points in a paper's column, and grows to be read on a slide.
  const double side = std::sqrt(size.width * size.height / (figure.stacked ? 1 : count));
  magnification_ = style.font_points
                       ? *style.font_points / natural_font_points
                       : std::max(0.9, side / (count > 1 && !figure.stacked ? 330 : 560));
  constexpr double smallest_points = 5.2;
  while (true) {
    size_ = QSizeF(size.width, size.height) / magnification_;
    lay_out(styled, style);
    if (fits_ || style.font_points || font_points() < smallest_points) {
      return;
    }
    magnification_ *= 0.95;
  }
}

double Sheet::font_points() const { return magnification_ * natural_font_points; }

std::string Sheet::warning() const {
  if (!fits_) {
    return "The figure is cramped: it needs a larger size or a smaller font.";
  }
  return lacks_caption_
             ? "The note under the title is left out, since this size has no room for it."
             : "";
}

void Sheet::lay_out(Figure figure, const FigureStyle& style) {
  texts_ = {};
  if (figure.charts.empty()) {
    return;
  }
  QRectF rest =
      QRectF({}, size_).adjusted(sheet_margin, sheet_margin, -sheet_margin, -sheet_margin);
  lay_out_header(figure, style, rest);
  texts_.add_below(qt(take_common_title(figure.charts, &Chart::x)), rest, 36);
  texts_.add_left(qt(take_common_title(figure.charts, &Chart::y)), rest);
  lay_out_panels(figure, rest);
  fits_ = fits_ && texts_.fits() && roominess(frames_) >= 1;
}

void Sheet::lay_out_header(Figure& figure, const FigureStyle& style, QRectF& rest) {
  const bool one_title = figure.stacked || figure.charts.size() == 1;
  const Chart first = one_title ? figure.charts.front() : Chart{};
  legend_ = legend_of(figure.charts);
  for (Chart& chart : figure.charts) {
    chart.legend = false;
    if (one_title) {
      chart.title = chart.subtitle = chart.caption = {};
    }
  }
  texts_.add_heading(qt(style.title.value_or(first.title)), qt(first.subtitle),
                     TextLayout::Rank::figure, rest);
  // The plot keeps three quarters of the height.
  QRectF under_legend = rest;
  place_legend(legend_, style.legend, style.print, under_legend);
  lacks_caption_ =
      !first.caption.empty() &&
      under_legend.height() - TextLayout::note_height(qt(first.caption), rest.width()) <
          0.75 * size_.height();
  texts_.add_note(lacks_caption_ ? QString() : qt(first.caption), rest);
  fits_ = place_legend(legend_, style.legend, style.print, rest) &&
          rest.height() >= 0.68 * size_.height();
}

void Sheet::lay_out_panels(const Figure& figure, const QRectF& area) {
  const int count = static_cast<int>(figure.charts.size());
  frames_ = grid_of(figure, area, figure.stacked ? 1 : std::clamp(figure.columns, 1, count));
  // The figure's own grid stays unless it is too tight, or another is much better.
  double to_beat = roominess(frames_) * (roominess(frames_) >= 1 ? 1.7 : 1);
  for (int columns = 1; columns <= count && !figure.stacked && count > 1; ++columns) {
    if (std::vector<Frame> other = grid_of(figure, area, columns); roominess(other) > to_beat) {
      to_beat = roominess(other);
      frames_ = std::move(other);
    }
  }
}

void Sheet::paint(QPaintDevice& device) const {
  QPainter painter(&device);
  painter.scale(device.width() / size_.width(), device.height() / size_.height());
  painter.fillRect(QRectF({}, size_), Qt::white);
  paint_shared(painter);
  ChartPainter chart_painter;
  for (const Frame& frame : frames_) {
    chart_painter.paint(painter, frame, *colours_);
  }
}

void Sheet::paint_shared(QPainter& painter) const {
  painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
  texts_.paint(painter, *colours_);
  paint_legend(painter, legend_, *colours_);
}

}  // namespace noiselens
