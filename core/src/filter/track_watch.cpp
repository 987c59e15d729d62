#include "filter/track_watch.h"

#include <algorithm>
#include <cmath>

namespace noiselens {
namespace {

constexpr int patience_at_first = 4;
constexpr int patience_once_confirmed = 40;

}  // namespace

TrackWatch::TrackWatch(Noise noise)
    : noise_(std::move(noise)),
      median_(noise_.quantile(0.5)),
      spread_(noise_.spread()),
      width_(std::max(spread_, std::sqrt(noise_.variance().value_or(0)))),
      wander_(noise_.sensor().wander) {}

bool TrackWatch::strays_too_long(std::size_t row, double error) {
  if (!ignored(error)) {
    clear_doubt();
    return false;
  }
  // Outliers scatter, while the errors of a lost track change smoothly.
  const double growth = error / last_error_;
  strayed_ = strayed_ > 0 && growth > 0.5 && growth < 2.5 ? strayed_ + 1 : 1;
  first_strayed_ = strayed_ == 1 ? row : first_strayed_;
  last_error_ = error;
  return strayed_ >= (agreed_ < confirming_readings ? patience_at_first : patience_once_confirmed);
}

std::size_t TrackWatch::doubted_rows() const {
  // A track that is never confirmed in many rows is vague by nature, and its readings are not bad.
  constexpr std::size_t most_doubted = 10;
  const bool doubted = agreed_ < confirming_readings && first_strayed_ > first_unconfirmed_;
  return doubted ? std::min(first_strayed_ - first_unconfirmed_, most_doubted) : 0;
}

void TrackWatch::reset(std::size_t row) {
  agreed_ = strayed_ = 0;
  first_unconfirmed_ = std::max<std::size_t>(row, 1);
}

// Whether it pulls far less than it would under Gaussian noise, where no track is ever lost.
bool TrackWatch::ignored(double error) const {
  const Cost cost = noise_.cost(error + median_);
  return std::isfinite(cost.r) && cost.dr / error < 0.25 / (width_ * width_);
}

}  // namespace noiselens
