#pragma once

#include <algorithm>
#include <cstddef>

#include "model/tangent.h"

namespace noiselens {

/// Tells when one axis of a robust filter has lost its readings. That happens when it takes an
/// outlier for the truth while it knows little, and then takes every good reading for an outlier.
class TrackWatch {
 public:
  explicit TrackWatch(Noise noise);

  [[nodiscard]] double median() const { return median_; }

  /// The noise's standard deviation or its spread, whichever is larger.
  [[nodiscard]] double width() const { return width_; }

  /// Takes each reading, and the variance of its prediction without the sensor's wander.
  [[nodiscard]] bool lost(std::size_t row, const Comparison& reading, double predicted_variance) {
    constexpr double far_sds = 4;
    constexpr double vague_spreads = 10;
    const double error = reading.residual - median_ * reading.scale;
    const double variance = predicted_variance + wander_ * wander_;
    const double bulk = (spread_ * reading.scale) * (spread_ * reading.scale);
    const bool far = error * error > far_sds * far_sds * (variance + bulk);
    if (variance > vague_spreads * vague_spreads * bulk) {
      first_unconfirmed_ = agreed_ < confirming_readings ? first_unconfirmed_ : row;
      agreed_ = 0;
    } else if (!far) {
      agreed_ = std::min(agreed_ + 1, confirming_readings);
    }
    if (far) {
      return strays_too_long(row, error / reading.scale);
    }
    clear_doubt();
    return false;
  }

  [[nodiscard]] bool straying() const { return strayed_ > 0; }
  [[nodiscard]] std::size_t first_strayed() const { return first_strayed_; }

  /// The rows that set the track before `first_strayed`, unless it was ever confirmed.
  [[nodiscard]] std::size_t doubted_rows() const;

  void clear_doubt() { strayed_ = 0; }
  void reset(std::size_t row);

 private:
  /// A track that so many readings have confirmed outlasts a long burst of outliers.
  static constexpr int confirming_readings = 5;

  /// Takes a far reading's error, in units of its scale.
  [[nodiscard, gnu::noinline]] bool strays_too_long(std::size_t row, double error);
  [[nodiscard]] bool ignored(double error) const;

  Noise noise_;
  double median_;
  double spread_;
  double width_;
  double wander_;
  int agreed_ = 0;   ///< readings near a sharp prediction, since the last vague one
  int strayed_ = 0;  ///< ignored readings in a row that lie on one course
  double last_error_ = 0;
  std::size_t first_strayed_ = 0;
  std::size_t first_unconfirmed_ = 0;  ///< the first row since the track was last confirmed
};

}  // namespace noiselens
