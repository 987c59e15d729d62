#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "ui/charts/chart.h"

// What a person chooses about an exported figure, in the dialog or with `plot`.
namespace noiselens {

enum class LengthUnit { pixels, millimetres, inches };

/// How many pixels it is. There are 96 to the inch.
double pixels_in(LengthUnit unit);

struct FigureSize {
  double width = 960;  ///< in pixels, whatever the unit
  double height = 600;
  double density = 1;                    ///< a PNG has so many times as many along each side
  LengthUnit unit = LengthUnit::pixels;  ///< in which it was given

  bool operator==(const FigureSize&) const = default;
};

/// A size on paper, of which a PNG has 600 dots to the inch, or fewer if it is very large.
FigureSize printed_size(double width, double height, LengthUnit unit);

/// As in "88x60mm", "3.5x2.5in" or "1200x750". Throws an `InputError` that names `field`.
FigureSize parse_figure_size(std::string_view text, std::string_view field);
std::string size_text(const FigureSize& size);

/// Throws `InputError` for a size that is too small to draw in, or too large for memory.
void check_figure_size(const FigureSize& size);

/// What is empty stays as the chart has it.
struct AxisStyle {
  std::optional<std::string> label{};
  std::optional<double> lower{};
  std::optional<double> upper{};
  std::optional<bool> logarithmic{};
};

enum class LegendPlace { top, bottom, right, none };

struct FigureStyle {
  std::optional<std::string> title{};  ///< empty text for none
  bool notes = true;                   ///< the words beside and under the title
  AxisStyle x{};
  AxisStyle y{};
  LegendPlace legend = LegendPlace::top;
  std::optional<double> font_points{};  ///< empty for what suits the size
  bool print = false;                   ///< in grey, with dashes and symbols
};

inline constexpr double least_font_points = 4;
inline constexpr double most_font_points = 72;

/// With the style's axes, and without the notes if it has none. A range or a logarithmic axis ends
/// equal axes. Throws `InputError` for a range that its axis cannot show.
Figure restyled(Figure figure, const FigureStyle& style);

}  // namespace noiselens
