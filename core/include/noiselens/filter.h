#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "noiselens/events.h"
#include "noiselens/matrix.h"
#include "noiselens/noise.h"
#include "noiselens/settings.h"
#include "noiselens/system.h"

namespace noiselens {

namespace detail {
struct RunningFilter;
}

/// A state estimator that takes one row of readings at a time. No step allocates memory.
class Filter {
 public:
  /// `name` is that of a filter, such as "kf", "moment" or "gsf". `noise` holds one entry for all
  /// outputs, or one for each. Only "pf" uses `seed`. Throws `InputError` or `NotApplicable`.
  Filter(std::string_view name, const System& system, const std::vector<Noise>& noise,
         const Settings& options = {}, std::uint64_t seed = 1);
  Filter(Filter&& other) noexcept;
  Filter& operator=(Filter&& other) noexcept;
  Filter(const Filter&) = delete;
  Filter& operator=(const Filter&) = delete;
  ~Filter();

  /// A prediction and then an update.
  void step(double reading);
  void step(std::span<const double> readings, std::span<const double> inputs = {});

  /// `inputs` is u, or empty for zero. For a system of functions it holds their variables, which
  /// the next update sees too.
  void predict(std::span<const double> inputs = {});

  /// One reading for each output. NaN skips that output alone.
  void update(std::span<const double> readings);

  /// A reading that is none of the system's outputs: `reading` = c x + `scale` v, with v drawn from
  /// `noise`. It may allocate when the noise is another than the last one's.
  void update(double reading, std::span<const double> c, const Noise& noise, double scale = 1);

  /// Replaces the estimate.
  void set_state(const Vector& mean, const Matrix& covariance);

  /// From here on, this output of a system with anchors is the distance to `point`.
  void move_anchor(std::size_t output, std::span<const double> point);

  /// The length of the steps from here on. A system of matrices ignores it.
  void set_step_length(double dt);

  /// These stay valid for the filter's life, and are refreshed by the next call to them.
  [[nodiscard]] const Vector& mean();
  [[nodiscard]] const Matrix& covariance();

  /// Whether the estimate is no longer finite, or a variance has turned negative.
  [[nodiscard]] bool diverged() const;

  [[nodiscard]] Events events() const;

 private:
  std::unique_ptr<detail::RunningFilter> running_;
  Vector mean_;
  Matrix covariance_;
};

}  // namespace noiselens
