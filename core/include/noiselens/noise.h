#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "noiselens/error.h"
#include "noiselens/settings.h"

namespace noiselens {

namespace detail {
class Distribution;
}

/// The cost r(v) = -log p(v), and its first two derivatives.
struct Cost {
  double r = 0;
  double dr = 0;
  double d2r = 0;
};

struct Interval {
  double lower = -std::numeric_limits<double>::infinity();
  double upper = std::numeric_limits<double>::infinity();
};

/// A density that is none of the built-in families.
struct CustomDensity {
  /// Called inside the support only, and maybe from several threads. Any constant may be added
  /// to r: the library normalises the density.
  std::function<Cost(double)> cost;
  /// Every local maximum of the density, one at an edge of the support included.
  std::vector<double> modes;
  Interval support{};
  /// Only `kf` and `mckf` need these.
  std::optional<double> mean{};
  std::optional<double> variance{};
};

/// What a sensor does beside adding the noise v: y = gain s + wander + (1 + |s|)^growth v, where s
/// is the output. These are keys of every family.
struct Sensor {
  double gain = 1;
  double wander = 0;        ///< the standard deviation of a slow error
  double wander_time = 50;  ///< its correlation time
  double growth = 0;
  List codes{};  ///< values that stand for a fault, and are no readings
};

/// The distribution of one output's measurement noise. Immutable, cheap to copy, and safe to share
/// between threads. The constructors throw `InputError`.
class Noise {
 public:
  Noise(const std::string& family, const Settings& parameters);
  explicit Noise(const NoiseSpec& spec);
  explicit Noise(const CustomDensity& density);

  [[nodiscard]] double pdf(double v) const;
  [[nodiscard]] double cdf(double v) const;
  [[nodiscard]] double quantile(double probability) const;

  /// Outside the support r is infinite and its derivatives are NaN.
  [[nodiscard]] Cost cost(double v) const;

  [[nodiscard]] Interval support() const;

  /// In rising order. Empty for a flat density.
  [[nodiscard]] std::vector<double> modes() const;

  /// Empty where the moment does not exist.
  [[nodiscard]] std::optional<double> mean() const;
  [[nodiscard]] std::optional<double> variance() const;

  /// A width that always exists: the standard deviation of the Gaussian with the same
  /// interquartile range.
  [[nodiscard]] double spread() const;

  /// Under one seed the samples move smoothly with the parameters.
  [[nodiscard]] std::vector<double> sample(std::size_t count, std::uint64_t seed) const;

  [[nodiscard]] const Sensor& sensor() const { return sensor_; }

 private:
  friend class detail::Distribution;

  std::shared_ptr<const detail::Distribution> distribution_;
  Sensor sensor_;
};

}  // namespace noiselens
