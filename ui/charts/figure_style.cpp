#include "ui/charts/figure_style.h"

#include <QRegularExpression>
#include <algorithm>

#include "base/strings.h"
#include "base/text.h"
#include "noiselens/error.h"
#include "ui/base/strings.h"

namespace noiselens {
namespace {

/// Returns whether the axis's scale has changed.
bool restyle_axis(Axis& axis, const AxisStyle& style, const std::string& name) {
  const bool was_logarithmic = axis.logarithmic;
  axis.title = style.label.value_or(axis.title);
  axis.logarithmic = style.logarithmic.value_or(axis.logarithmic);
  if (axis.logarithmic && axis.epoch) {
    throw InputError("the " + name + " axis shows dates, so it cannot be logarithmic");
  }
  for (const std::optional<double>& end : {style.lower, style.upper}) {
    if (axis.logarithmic && end && *end <= 0) {
      throw InputError("the " + name + " range has " + number_text(*end) +
                       ", but a logarithmic axis needs numbers above 0");
    }
  }
  if (style.lower && style.upper && *style.lower >= *style.upper) {
    throw InputError("the " + name + " range is " + number_text(*style.lower) + " to " +
                     number_text(*style.upper) + ", but must rise");
  }
  axis.lower = style.lower ? style.lower : axis.lower;
  axis.upper = style.upper ? style.upper : axis.upper;
  return style.lower || style.upper || axis.logarithmic != was_logarithmic;
}

}  // namespace

double pixels_in(LengthUnit unit) {
  constexpr double inch = 96;
  return unit == LengthUnit::pixels ? 1 : (unit == LengthUnit::inches ? inch : inch / 25.4);
}

FigureSize printed_size(double width, double height, LengthUnit unit) {
  constexpr double most_dots = 6000;
  const double longest = std::max(width, height) * pixels_in(unit);
  return {width * pixels_in(unit), height * pixels_in(unit),
          std::min(600 / pixels_in(LengthUnit::inches), std::max(1.0, most_dots / longest)), unit};
}

FigureSize parse_figure_size(std::string_view text, std::string_view field) {
  static const QRegularExpression form(
      R"(^(\d+(?:\.\d+)?) ?[x×] ?(\d+(?:\.\d+)?) ?(mm|cm|in|px)?$)");
  const QRegularExpressionMatch parts = form.match(qt(text).toLower());
  if (!parts.hasMatch()) {
    throw InputError(std::string(field) + " is " + in_quotes(text) +
                     ", but must be a size such as 88x60mm, 3.5x2.5in or 1200x750");
  }
  const QString unit = parts.captured(3);
  const double factor = unit == "cm" ? 10 : 1;
  const double width = factor * parts.captured(1).toDouble();
  const double height = factor * parts.captured(2).toDouble();
  if (unit.isEmpty() || unit == "px") {
    return {width, height};
  }
  return printed_size(width, height, unit == "in" ? LengthUnit::inches : LengthUnit::millimetres);
}

std::string size_text(const FigureSize& size) {
  const auto side = [&](double pixels) { return number_text(pixels / pixels_in(size.unit), 6); };
  const char* unit = size.unit == LengthUnit::inches ? "in" : "mm";
  return side(size.width) + "x" + side(size.height) + (size.unit == LengthUnit::pixels ? "" : unit);
}

void check_figure_size(const FigureSize& size) {
  if (!(std::min(size.width, size.height) >= 100 && size.density > 0 &&
        std::max(size.width, size.height) * size.density <= 16'000)) {
    throw InputError("the size is " + size_text(size) +
                     ", but each side must be 100 to 16000 pixels, or 27 to 4200 mm");
  }
}

Figure restyled(Figure figure, const FigureStyle& style) {
  for (Chart& chart : figure.charts) {
    const bool x_changed = restyle_axis(chart.x, style.x, "x");
    const bool y_changed = restyle_axis(chart.y, style.y, "y");
    chart.equal_axes = chart.equal_axes && !x_changed && !y_changed;
    if (!style.notes) {
      chart.subtitle.clear();
      chart.caption.clear();
    }
    // Nothing on paper can be dragged.
    for (Marker& marker : chart.markers) {
      marker.handle.clear();
    }
  }
  return figure;
}

}  // namespace noiselens
