#pragma once

#include <cstddef>
#include <functional>
#include <stop_token>

#include "noiselens/fit.h"

namespace noiselens {

/// Runs the stages of a fit on its threads, and reports how far they have come.
class Crew {
 public:
  /// Throws `InputError`.
  explicit Crew(const FitOptions& options);

  [[nodiscard]] const std::stop_token& stop() const { return stop_; }

  /// The stages that follow make up this share of the whole, after the parts before them.
  void begin_part(double share);

  /// Does jobs 0 to `count` - 1, which are `share` of the part. Throws `Cancelled`.
  void each(std::size_t count, double share, const std::function<void(std::size_t)>& job);

  void finish() { begin_part(0); }

 private:
  void report(double done);

  std::size_t threads_;
  std::stop_token stop_;
  std::function<void(double)> progress_;
  double done_ = 0;
  double part_ = 0;
  double part_end_ = 0;
};

}  // namespace noiselens
