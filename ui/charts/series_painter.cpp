#include "ui/charts/series_painter.h"

#include <QAreaSeries>
#include <QChart>
#include <QGraphicsLayout>
#include <QGraphicsScene>
#include <QLineSeries>
#include <QPaintEngine>
#include <QValueAxis>

#include "ui/charts/geometry.h"
#include "ui/charts/look.h"

namespace noiselens {
namespace {

struct BandShape {
  Band edges;
  QColor colour;
};

struct LineShape {
  QPolygonF points;
  QPen pen;
};

std::vector<BandShape> band_shapes(const Frame& frame, const Theme& colours) {
  const auto& layers = frame.chart.layers;
  // Many bands over one another would turn to mud.
  const auto count = std::count_if(layers.begin(), layers.end(), [](const Layer& layer) {
    return layer.shape == Shape::line && !layer.upper.empty();
  });
  const double opacity =
      (count > 6 ? 0.045 : (count > 3 ? 0.13 : 0.18)) * (colours.printed ? 0.6 : 1);
  std::vector<BandShape> bands;
  for (const Layer& layer : layers) {
    if (layer.shape == Shape::line) {
      for (Band& band : band_pieces(frame, layer.x, layer.lower, layer.upper)) {
        bands.push_back({std::move(band), colours.colour(layer.ink, opacity * layer.opacity)});
      }
    } else if (layer.shape == Shape::area) {
      for (QPolygonF& top : line_pieces(frame, layer.x, layer.y)) {
        const double floor = std::clamp(frame.pixel_y(0), frame.plot.top(), frame.plot.bottom());
        const QPolygonF base{{top.front().x(), floor}, {top.back().x(), floor}};
        bands.push_back(
            {{base, std::move(top)},
             colours.colour(layer.ink, (colours.printed ? 0.07 : 0.12) * layer.opacity)});
      }
    }
  }
  return bands;
}

std::vector<LineShape> line_shapes(const Frame& frame, const Theme& colours, bool on_pixels) {
  std::vector<LineShape> lines;
  for (const Layer& layer : frame.chart.layers) {
    if (layer.shape != Shape::line && layer.shape != Shape::area) {
      continue;
    }
    for (QPolygonF& piece : line_pieces(frame, layer.x, layer.y)) {
      QPen pen = look_of(layer, colours).pen;
      // A dense line is slow to dash or to widen, and is easier to read thin.
      if (static_cast<double>(piece.size()) > std::max(1000.0, frame.plot.width())) {
        pen.setStyle(Qt::SolidLine);
        pen.setWidthF(std::min(pen.widthF(), 1.0));
      }
      // Qt Charts draws a solid line as separate segments, and any other as one editable path.
      if (!on_pixels && pen.style() == Qt::SolidLine) {
        pen.setDashPattern({1e5, 1});
      }
      lines.push_back({std::move(piece), pen});
    }
  }
  return lines;
}

}  // namespace

/// Both axes stay at 0 to 1, and the series hold shares of the plot. Qt Charts then never meets
/// the huge, tiny or non-positive values that it mishandles.
struct SeriesPainter::Scene {
  QGraphicsScene scene;
  QChart* chart = new QChart;
  std::vector<QAreaSeries*> bands;
  std::vector<QLineSeries*> lines;

  Scene() {
    scene.setItemIndexMethod(QGraphicsScene::NoIndex);
    scene.addItem(chart);
    chart->legend()->hide();
    chart->setBackgroundVisible(false);
    chart->setBackgroundRoundness(0);
    chart->setMargins({});
    chart->layout()->setContentsMargins(0, 0, 0, 0);
    chart->setMinimumSize(1, 1);
    for (const auto side : {Qt::AlignBottom, Qt::AlignLeft}) {
      auto* axis = new QValueAxis;
      axis->setRange(0, 1);
      axis->setTickCount(2);
      axis->setVisible(false);
      chart->addAxis(axis, side);
    }
  }

  template <class Series>
  Series* added(Series* series) const {
    chart->addSeries(series);
    for (QAbstractAxis* axis : chart->axes()) {
      series->attachAxis(axis);
    }
    return series;
  }

  void reserve(std::size_t band_count, std::size_t line_count) {
    // Series stack in the order of their adding, and lines belong on top.
    if (bands.size() < band_count) {
      for (QLineSeries* line : lines) {
        chart->removeSeries(line);
        delete line;
      }
      lines.clear();
    }
    while (bands.size() < band_count) {
      auto* band = new QAreaSeries;
      band->setUpperSeries(new QLineSeries(band));
      band->setLowerSeries(new QLineSeries(band));
      bands.push_back(added(band));
      band->setPen(Qt::NoPen);
    }
    while (lines.size() < line_count) {
      lines.push_back(added(new QLineSeries));
    }
  }
};

SeriesPainter::SeriesPainter() = default;
SeriesPainter::~SeriesPainter() = default;

void SeriesPainter::paint(QPainter& painter, const Frame& frame, const Theme& colours) {
  if (!scene_) {
    scene_ = std::make_unique<Scene>();
  }
  auto bands = band_shapes(frame, colours);
  auto lines = line_shapes(frame, colours, painter.paintEngine()->type() == QPaintEngine::Raster);
  scene_->reserve(bands.size(), lines.size());
  bands.resize(scene_->bands.size());
  lines.resize(scene_->lines.size());
  scene_->chart->resize(frame.plot.size());
  scene_->chart->layout()->activate();

  const auto fill = [&](QLineSeries* series, QPolygonF& points) {
    for (QPointF& point : points) {
      point = frame.share(point);
    }
    if (points != series->points()) {
      series->replace(points);
    }
  };
  for (std::size_t i = 0; i < bands.size(); ++i) {
    QAreaSeries* band = scene_->bands[i];
    band->setVisible(!bands[i].edges.upper.empty());
    if (band->isVisible()) {
      band->setBrush(bands[i].colour);
      fill(band->lowerSeries(), bands[i].edges.lower);
      fill(band->upperSeries(), bands[i].edges.upper);
    }
  }
  for (std::size_t i = 0; i < lines.size(); ++i) {
    QLineSeries* line = scene_->lines[i];
    line->setVisible(!lines[i].points.empty());
    if (line->isVisible()) {
      line->setPen(lines[i].pen);
      fill(line, lines[i].points);
    }
  }
  // Qt Charts would fill a dashed line with whatever brush the painter has.
  painter.setBrush(Qt::NoBrush);
  scene_->scene.render(&painter, frame.plot, scene_->chart->plotArea(), Qt::IgnoreAspectRatio);
}

}  // namespace noiselens
