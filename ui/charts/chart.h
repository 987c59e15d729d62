#pragma once

#include <cstddef>
#include <functional>
#include <initializer_list>
#include <limits>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "ui/theme/ink.h"

// A chart as a plain value, which any thread can build and which is cheap to copy. It holds true
// values and plain text: whatever draws it clamps, decimates and escapes.
namespace noiselens {

/// Immutable numbers that copies share. NaN is a gap. Build long ones off the window's thread, and
/// give layers the same `Values` for x where you can.
class Values {
 public:
  Values() : Values(std::vector<double>{}) {}
  Values(std::initializer_list<double> numbers) : Values(std::vector<double>(numbers)) {}
  Values(std::vector<double> numbers);

  [[nodiscard]] std::span<const double> all() const { return data_->numbers; }
  [[nodiscard]] std::size_t size() const { return data_->numbers.size(); }
  [[nodiscard]] bool empty() const { return data_->numbers.empty(); }
  double operator[](std::size_t index) const { return data_->numbers[index]; }

  /// Among the finite numbers; infinite if there are none.
  [[nodiscard]] double least() const { return data_->least; }
  [[nodiscard]] double least_positive() const { return data_->least_positive; }
  [[nodiscard]] double greatest() const { return data_->greatest; }

  /// Whether they never fall, and none is NaN.
  [[nodiscard]] bool sorted() const { return data_->sorted; }

  /// The index of the number nearest to `value`, among sorted ones that are not empty.
  [[nodiscard]] std::size_t nearest(double value) const;

  bool operator==(const Values& other) const;

 private:
  struct Data {
    std::vector<double> numbers;
    double least = std::numeric_limits<double>::infinity();
    double least_positive = std::numeric_limits<double>::infinity();
    double greatest = -std::numeric_limits<double>::infinity();
    bool sorted = true;
  };
  std::shared_ptr<const Data> data_;
};

enum class Shape {
  line,
  area,    ///< a line, filled down to 0
  points,  ///< those off the scale are left out, and marked outside the plot
  bars,    ///< a histogram: x holds the centres of bins of one width
};

enum class Stroke { solid, dashed, dotted };

enum class Symbol {
  dot,
  square,
  triangle,
  diamond,
  ring,
  open_square,
  open_triangle,
  open_diamond,
  open_nabla,
  nabla,
  plus,
  cross,
};

/// One series. Layers of the same name share a legend entry, and are hidden together.
struct Layer {
  std::string name;  ///< empty for no legend entry
  Shape shape = Shape::line;
  Ink ink = Ink::accent;
  Values x{};
  Values y{};      ///< as long as x, or shorter if the series ends early; empty for a band alone
  Values lower{};  ///< with `upper`: a band around a line, or error bars on points
  Values upper{};
  Stroke stroke = Stroke::solid;
  double weight = 1;  ///< scales a line's width or a point's size
  double opacity = 1;
  std::vector<std::string> labels{};  ///< one beside each point
  std::string column{};               ///< its heading in a CSV, if that is not `name`
  bool sets_range = true;             ///< whether an automatic axis makes room for it
  bool decoration = false;            ///< left out of the CSV and the crosshair
  Symbol symbol = Symbol::dot;
  /// If not empty its points can be dragged, under this name with ".1", ".2" and so on.
  std::string handle{};
};

/// A straight line across the plot, such as a mode or a zero line.
struct Marker {
  double at = 0;
  std::string label{};
  Ink ink = Ink::muted;
  Stroke stroke = Stroke::dotted;
  bool horizontal = false;
  std::string handle{};  ///< if not empty it can be dragged, and `dragged` carries this name
};

/// A shaded stretch of the x axis, such as where the noise has no support. Ends may be infinite.
struct Shade {
  double from = 0;
  double to = 0;
  std::string label{};
};

struct Axis {
  std::string title{};
  std::optional<double> lower{};  ///< empty to fit the visible layers
  std::optional<double> upper{};
  bool logarithmic = false;
  bool whole = false;  ///< ticks only at whole numbers
  /// For an axis of dates: the Unix time of the value 0. The values are then seconds.
  std::optional<double> epoch{};

  bool operator==(const Axis&) const = default;
};

/// A legend entry for a series that is absent or cut short.
struct Remark {
  std::string name;
  std::string status;    ///< "n/a" or "diverged"
  std::string reason{};  ///< shown on hover
};

struct Chart {
  std::string title{};
  std::string subtitle{};  ///< a few words after the title, such as "200 trials"
  std::string caption{};   ///< a sentence or two on what the chart shows, above the legend
  Axis x{};
  Axis y{};
  std::vector<Layer> layers{};  ///< bars, then bands, lines and points; each kind in this order
  std::vector<Marker> markers{};
  std::vector<Shade> shades{};
  std::vector<Remark> remarks{};
  bool equal_axes = false;
  bool legend = true;
  std::string message{};  ///< shown in place of the plot when there are no layers
  std::string handle{};   ///< if not empty, a drag anywhere is `dragged`, and Ctrl+drag zooms
  /// A signal over time: zooming changes x alone, and y fits what is in view. See value_range.h.
  bool over_time = false;
  std::string hint{};  ///< what the mouse can do here; it follows the caption, on the screen alone
};

/// One chart, or several as one picture.
struct Figure {
  std::vector<Chart> charts;
  int columns = 1;       ///< an export takes another number if its panels then fit better
  bool stacked = false;  ///< one column on one x axis, under the first chart's title
};

using Names = std::set<std::string, std::less<>>;

/// The chart without the layers and remarks of these names.
Chart without(Chart chart, const Names& hidden);

}  // namespace noiselens
