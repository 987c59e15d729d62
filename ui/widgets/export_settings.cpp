#include "ui/widgets/export_settings.h"

#include <QSettings>

#include "noiselens/error.h"
#include "ui/base/strings.h"
#include "ui/charts/export.h"

namespace noiselens {
namespace {

const QStringList& image_formats() {
  static const QStringList formats{"png", "svg", "pdf"};
  return formats;
}

QString quantities_of(const Figure& figure) {
  QStringList titles;
  for (const Chart& chart : figure.charts) {
    titles << qt(chart.x.title) << qt(chart.y.title);
  }
  return titles.join('|');
}

std::optional<double> stored_number(const QSettings& settings, const QString& key) {
  return typed_number(settings.value(key).toString());
}

std::optional<std::string> stored_text(const QSettings& settings, const QString& key) {
  return settings.contains(key) ? std::optional(settings.value(key).toString().toStdString())
                                : std::nullopt;
}

AxisStyle stored_axis(const QSettings& settings, const QString& axis) {
  const auto logarithmic = stored_text(settings, axis + "_log");
  return {stored_text(settings, axis + "_label"), stored_number(settings, axis + "_lower"),
          stored_number(settings, axis + "_upper"),
          logarithmic ? std::optional(logarithmic == "true") : std::nullopt};
}

void store_axis(QSettings& settings, const QString& axis, const AxisStyle& style) {
  if (style.label) {
    settings.setValue(axis + "_label", qt(*style.label));
  }
  for (const auto& [key, end] : {std::pair("_lower", style.lower), {"_upper", style.upper}}) {
    if (end) {
      settings.setValue(axis + key, *end);
    }
  }
  if (style.logarithmic) {
    settings.setValue(axis + "_log", *style.logarithmic);
  }
}

FigureSize stored_size(const QSettings& settings) {
  try {
    FigureSize size = parse_figure_size(stored_text(settings, "size").value_or(""), "the size");
    if (size.unit == LengthUnit::pixels) {
      size.density = std::clamp(stored_number(settings, "density").value_or(1), 1.0, 2.0);
    }
    check_figure_size(size);
    return size;
  } catch (const InputError&) {
    return ExportSettings{}.size;
  }
}

}  // namespace

ExportSettings stored_export_settings(const QString& name, const Figure& figure) {
  QSettings settings;
  settings.beginGroup("export");
  ExportSettings stored{stored_size(settings)};
  if (const QString format = settings.value("format").toString();
      image_formats().contains(format)) {
    stored.format = format;
  }
  FigureStyle& style = stored.style;
  style.notes = stored_text(settings, "notes") != "false";
  style.print = stored_text(settings, "print") == "true";
  if (const int place = settings.value("legend").toInt();
      place > 0 && place <= static_cast<int>(LegendPlace::none)) {
    style.legend = static_cast<LegendPlace>(place);
  }
  if (const auto points = stored_number(settings, "font");
      points >= least_font_points && points <= most_font_points) {
    style.font_points = points;
  }
  const bool titled = stored_text(settings, "titled") != "false";
  settings.beginGroup("figures/" + name);
  if (!name.isEmpty() && settings.value("quantities") == quantities_of(figure)) {
    style.title = stored_text(settings, "title");
    style.x = stored_axis(settings, "x");
    style.y = stored_axis(settings, "y");
    try {
      restyled(figure, style);
    } catch (const InputError&) {
      style.x = style.y = {};
    }
  }
  style.title = titled ? style.title : "";
  return stored;
}

void store_export_settings(const ExportSettings& chosen, const QString& name,
                           const Figure& figure) {
  const FigureStyle& style = chosen.style;
  QSettings settings;
  settings.beginGroup("export");
  settings.setValue("size", qt(size_text(chosen.size)));
  settings.setValue("density", chosen.size.density);
  settings.setValue("format", chosen.format);
  settings.setValue("notes", style.notes);
  settings.setValue("print", style.print);
  settings.setValue("legend", static_cast<int>(style.legend));
  settings.setValue("font", style.font_points.value_or(0));
  settings.setValue("titled", style.title != "");
  settings.remove("figures/" + name);
  settings.beginGroup("figures/" + name);
  settings.setValue("quantities", quantities_of(figure));
  if (!style.title.value_or("").empty()) {
    settings.setValue("title", qt(*style.title));
  }
  store_axis(settings, "x", style.x);
  store_axis(settings, "y", style.y);
}

void export_figure_into(const Figure& figure, const std::filesystem::path& folder,
                        const QString& name) {
  const auto [size, style, format] = stored_export_settings(name, figure);
  for (const QString& extension :
       (format.isEmpty() ? image_formats() : QStringList{format}) + QStringList{"csv"}) {
    export_figure(figure, folder / to_path(name + "." + extension), size, style);
  }
}

}  // namespace noiselens
