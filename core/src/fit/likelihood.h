#pragma once

#include <array>
#include <span>
#include <stop_token>
#include <vector>

#include "fit/noise_form.h"
#include "noiselens/log.h"

namespace noiselens {

/// Drives close enough together to find the best one's basin.
inline constexpr std::array<double, 14> drive_grid{-16, -12, -9, -7, -5.5, -4, -3,
                                                   -2,  -1,  0,  1,  2,    4,  7};

/// The likelihood of a log under the `moment` filter. The size of the process noise is given as a
/// `drive`: the log of its s.d., relative to one that moves the outputs about as far as the noise.
/// Each axis of a kinematic model has a drive of its own, and any other system has one in all.
class Likelihood {
 public:
  /// `rulers` has an entry for each output.
  Likelihood(SystemSpec system, const Log& log, std::span<const Ruler> rulers,
             std::stop_token stop);

  [[nodiscard]] std::size_t drive_count() const { return unit_factors_.size(); }
  [[nodiscard]] std::size_t drive_of(std::size_t output) const { return output % drive_count(); }

  /// Holds only 0 where there is no process noise to scale.
  [[nodiscard]] Interval drive_bounds() const;

  /// The system with its `q` or Q for these drives.
  [[nodiscard]] SystemSpec system(std::span<const double> drives) const;

  /// The number of readings that are judged. The first few only narrow a wide prior.
  [[nodiscard]] double readings() const { return readings_; }

  /// Minus the log likelihood for each reading. Throws `Cancelled`.
  [[nodiscard]] double cost(std::span<const double> drives, std::span<const NoiseSpec> noise) const;

 private:
  [[nodiscard]] SystemSpec scaled(double factor) const;

  SystemSpec system_;
  const Log& log_;
  std::stop_token stop_;
  std::vector<double> unit_factors_;       ///< on Q, at drives of 0
  std::vector<std::size_t> first_judged_;  ///< a row for each output
  double readings_ = 0;
};

}  // namespace noiselens
