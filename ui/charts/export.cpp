#include "ui/charts/export.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QSvgGenerator>
#include <cmath>

#include "io/output_file.h"
#include "noiselens/error.h"
#include "ui/base/strings.h"
#include "ui/charts/chart_csv.h"
#include "ui/charts/chart_painter.h"
#include "ui/charts/sheet.h"

namespace noiselens {
namespace {

constexpr int pixels_per_inch = 96;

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
QByteArray svg_bytes(const Sheet& sheet, const FigureSize& size) {
  const auto length = [&](double pixels) {
    return size.unit == LengthUnit::pixels
               ? QString::number(pixels)
               : QString::number(pixels / pixels_in(LengthUnit::millimetres)) + "mm";
  };
  QString svg = QString(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%1" height="%2" viewBox="0 0 %3 %4">
<rect width="%3" height="%4" fill="#ffffff"/>
)")
                    .arg(length(size.width), length(size.height))
                    .arg(sheet.size().width())
                    .arg(sheet.size().height());
  svg += svg_elements(sheet.size(), [&](QPainter& painter) { sheet.paint_shared(painter); });
  ChartPainter chart_painter;
  for (int i = 0; const Frame& frame : sheet.frames()) {
    svg += svg_elements(sheet.size(), [&](QPainter& painter) {
      ChartPainter::paint_surround(painter, frame, sheet.colours());
    });
    svg +=
        QString(R"svg(<clipPath id="plot%1"><rect x="%2" y="%3" width="%4" height="%5"/></clipPath>
<g clip-path="url(#plot%1)">)svg")
            .arg(++i)
            .arg(frame.plot.x())
            .arg(frame.plot.y())
            .arg(frame.plot.width())
            .arg(frame.plot.height());
    svg += svg_elements(sheet.size(), [&](QPainter& painter) {
      chart_painter.paint_plot(painter, frame, sheet.colours());
    });
    svg += "</g>\n" + svg_elements(sheet.size(), [&](QPainter& painter) {
             ChartPainter::paint_notes(painter, frame, sheet.colours());
           });
  }
  return (svg + "</svg>\n").toUtf8();
}

QByteArray pdf_bytes(const Sheet& sheet, const FigureSize& size) {
  QBuffer buffer;
  buffer.open(QIODevice::WriteOnly);
  QPdfWriter writer(&buffer);
  writer.setCreator("NoiseLens");
  writer.setResolution(pixels_per_inch);
  writer.setPageSize(QPageSize(QSizeF(size.width, size.height) / pixels_per_inch, QPageSize::Inch,
                               {}, QPageSize::ExactMatch));
  writer.setPageMargins({});
  sheet.paint(writer);
  return buffer.data();
}

QImage image_of(const Sheet& sheet, const FigureSize& size) {
  QImage image((QSizeF(size.width, size.height) * size.density).toSize(), QImage::Format_RGB32);
  if (image.isNull()) {
    throw WriteError("there is not enough memory for an image of this size");
  }
  image.fill(Qt::white);
  sheet.paint(image);
  const int dots_per_metre = qRound(size.density * pixels_per_inch / 0.0254);
  image.setDotsPerMeterX(dots_per_metre);
  image.setDotsPerMeterY(dots_per_metre);
  return image;
}

QByteArray png_bytes(const Sheet& sheet, const FigureSize& size) {
  QBuffer buffer;
  image_of(sheet, size).save(&buffer, "PNG");
  return buffer.data();
}

QString extension_of(const std::filesystem::path& file) {
  return from_path(file.extension()).toLower();
}

}  // namespace

QImage figure_image(const Figure& figure, const FigureSize& size, const FigureStyle& style) {
  return image_of(Sheet(figure, size, style), size);
}

void check_figure_file(const std::filesystem::path& file, const FigureSize& size) {
  if (!QStringList{".png", ".svg", ".pdf", ".csv"}.contains(extension_of(file))) {
    throw InputError("the file is \"" + file.string() +
                     "\", but its name must end in .png, .svg, .pdf or .csv");
  }
  check_figure_size(size);
}

std::string export_figure(const Figure& figure, const std::filesystem::path& file,
                          const FigureSize& size, const FigureStyle& style) {
  check_figure_file(file, size);
  const QString extension = extension_of(file);
  if (extension == ".csv") {
    write_file(file, chart_csv(figure.charts));
    return {};
  }
  const Sheet sheet(figure, size, style);
  const auto bytes = extension == ".png" ? png_bytes : extension == ".svg" ? svg_bytes : pdf_bytes;
  write_file(file, bytes(sheet, size).toStdString());
  return sheet.warning();
}

}  // namespace noiselens
