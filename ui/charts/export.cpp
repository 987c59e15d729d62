#include "ui/charts/export.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QSvgGenerator>
#include <cmath>
#include <map>

#include "io/output_file.h"
#include "noiselens/error.h"
#include "ui/base/strings.h"
#include "ui/charts/chart_csv.h"
#include "ui/charts/chart_painter.h"

namespace noiselens {
namespace {

constexpr int pixels_per_inch = 96;

/// The charts, laid out on a sheet that is then magnified to the figure's size.
struct Sheet {
  double magnification = 1;
  QSizeF size;
  std::vector<Frame> frames;

  Sheet(const Figure& figure, const FigureSize& wanted) {
    const int count = std::max(1, static_cast<int>(figure.charts.size()));
    const int columns = std::clamp(figure.columns, 1, count);
    const int rows = (count + columns - 1) / columns;
    // Text stays near 8 points in a paper's column, and grows to be read on a slide.
    const double cell_area = 1.0 * wanted.width * wanted.height / (rows * columns);
    magnification = std::max(0.9, std::sqrt(cell_area) / (count > 1 ? 330 : 560));
    size = QSizeF(wanted.width, wanted.height) / magnification;
    constexpr double margin = 8;
    const QSizeF cell((size.width() - margin) / columns, (size.height() - margin) / rows);
    for (int i = 0; const Chart& chart : figure.charts) {
      const int row = i / columns;
      const QRectF area(QPointF(cell.width() * (i++ % columns), cell.height() * row), cell);
      frames.emplace_back(chart, area.adjusted(margin, margin, 0, 0),
                          FrameOptions{.titled = true, .zoom = figure.zoom});
    }
  }

  void paint(QPaintDevice& device) const {
    QPainter painter(&device);
    painter.scale(device.width() / size.width(), device.height() / size.height());
    painter.fillRect(QRectF({}, size), Qt::white);
    ChartPainter chart_painter;
    for (const Frame& frame : frames) {
      chart_painter.paint(painter, frame, light_theme());
    }
  }
};

/// The elements that `paint` draws, without the document around them.
QString svg_elements(const QSizeF& size, const std::function<void(QPainter&)>& paint) {
  QBuffer buffer;
  QSvgGenerator generator;
  generator.setOutputDevice(&buffer);
  generator.setSize(size.toSize());
  generator.setResolution(pixels_per_inch);
  QPainter painter(&generator);
  paint(painter);
  painter.end();
  return QString::fromUtf8(buffer.data())
      .section("</defs>", 1)
      .section("</svg>", 0, 0)
      .replace(R"(font-family="Inter")", R"(font-family="Inter, Helvetica, Arial, sans-serif")");
}

/// Qt's generator ignores clipping, so each plot goes into a clipped group of its own.
QByteArray svg_bytes(const Figure& figure, const FigureSize& size) {
  const Sheet sheet(figure, size);
  QString svg = QString(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%1" height="%2" viewBox="0 0 %3 %4">
<rect width="%3" height="%4" fill="#ffffff"/>
)")
                    .arg(size.width)
                    .arg(size.height)
                    .arg(sheet.size.width())
                    .arg(sheet.size.height());
  ChartPainter chart_painter;
  for (int i = 0; const Frame& frame : sheet.frames) {
    svg += svg_elements(sheet.size, [&](QPainter& painter) {
      ChartPainter::paint_surround(painter, frame, light_theme());
    });
    svg +=
        QString(R"svg(<clipPath id="plot%1"><rect x="%2" y="%3" width="%4" height="%5"/></clipPath>
<g clip-path="url(#plot%1)">)svg")
            .arg(++i)
            .arg(frame.plot.x())
            .arg(frame.plot.y())
            .arg(frame.plot.width())
            .arg(frame.plot.height());
    svg += svg_elements(sheet.size, [&](QPainter& painter) {
      chart_painter.paint_plot(painter, frame, light_theme());
    });
    svg += "</g>\n";
  }
  return (svg + "</svg>\n").toUtf8();
}

QByteArray pdf_bytes(const Figure& figure, const FigureSize& size) {
  QBuffer buffer;
  buffer.open(QIODevice::WriteOnly);
  QPdfWriter writer(&buffer);
  writer.setCreator("NoiseLens");
  writer.setResolution(pixels_per_inch);
  writer.setPageSize(QPageSize(QSizeF(size.width, size.height) / pixels_per_inch, QPageSize::Inch,
                               {}, QPageSize::ExactMatch));
  writer.setPageMargins({});
  Sheet(figure, size).paint(writer);
  return buffer.data();
}

QByteArray png_bytes(const Figure& figure, const FigureSize& size) {
  QBuffer buffer;
  figure_image(figure, size).save(&buffer, "PNG");
  return buffer.data();
}

QString extension_of(const std::filesystem::path& file) {
  return from_path(file.extension()).toLower();
}

}  // namespace

QImage figure_image(const Figure& figure, const FigureSize& size) {
  QImage image(QSize(size.width, size.height) * size.density, QImage::Format_RGB32);
  if (image.isNull()) {
    throw WriteError("there is not enough memory for an image of this size");
  }
  image.fill(Qt::white);
  Sheet(figure, size).paint(image);
  const int dots_per_metre = qRound(size.density * pixels_per_inch / 0.0254);
  image.setDotsPerMeterX(dots_per_metre);
  image.setDotsPerMeterY(dots_per_metre);
  return image;
}

void check_figure_file(const std::filesystem::path& file, const FigureSize& size) {
  if (!QStringList{".png", ".svg", ".pdf", ".csv"}.contains(extension_of(file))) {
    throw InputError("the file is \"" + file.string() +
                     "\", but its name must end in .png, .svg, .pdf or .csv");
  }
  if (std::min(size.width, size.height) < 100 ||
      std::max(size.width, size.height) * size.density > 16'000) {
    throw InputError("the size is " + std::to_string(size.width) + "x" +
                     std::to_string(size.height) + ", but each side must be 100 to 16000 pixels");
  }
}

void export_figure(const Figure& figure, const std::filesystem::path& file,
                   const FigureSize& size) {
  check_figure_file(file, size);
  const QString extension = extension_of(file);
  if (extension == ".csv") {
    write_file(file, chart_csv(figure.charts));
    return;
  }
  const auto bytes = extension == ".png" ? png_bytes : extension == ".svg" ? svg_bytes : pdf_bytes;
  write_file(file, bytes(figure, size).toStdString());
}

void export_table(const Table& table, const std::filesystem::path& file) {
  const std::map<QString, TableFormat> formats{{".csv", TableFormat::csv},
                                               {".md", TableFormat::markdown},
                                               {".tex", TableFormat::latex},
                                               {".txt", TableFormat::text}};
  const auto format = formats.find(extension_of(file));
  if (format == formats.end()) {
    throw InputError("the file is \"" + file.string() +
                     "\", but its name must end in .csv, .md, .tex or .txt");
  }
  write_file(file, format_table(table, format->second));
}

}  // namespace noiselens
