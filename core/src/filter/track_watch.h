#pragma once

#include <cstddef>

#include "noiselens/noise.h"

namespace noiselens {

/// Tells when one axis of a robust filter has lost its readings. That happens when it takes an
/// outlier for the truth while it knows little, and then takes every good reading for an outlier.
class TrackWatch {
 public:
  explicit TrackWatch(Noise noise);

  [[nodiscard]] double median() const { return median_; }

  /// The noise's standard deviation or its spread, whichever is larger.
  [[nodiscard]] double width() const { return width_; }

  /// Takes each reading's residual, and the variance of its prediction.
  [[nodiscard]] bool lost(std::size_t row, double residual, double variance);

  [[nodiscard]] bool straying() const { return strayed_ > 0; }
  [[nodiscard]] std::size_t first_strayed() const { return first_strayed_; }

  /// The rows that set the track before `first_strayed`, unless it was ever confirmed.
  [[nodiscard]] std::size_t doubted_rows() const;

  void clear_doubt() { strayed_ = 0; }
  void reset(std::size_t row);

 private:
  [[nodiscard]] bool ignored(double error) const;

  Noise noise_;
  double median_;
  double spread_;
  double width_;
  int agreed_ = 0;   ///< readings near a sharp prediction, since the last vague one
  int strayed_ = 0;  ///< ignored readings in a row that lie on one course
  double last_error_ = 0;
  std::size_t first_strayed_ = 0;
  std::size_t first_unconfirmed_ = 0;  ///< the first row since the track was last confirmed
};

}  // namespace noiselens
