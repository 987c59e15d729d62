#pragma once

#include <deque>
#include <optional>
#include <stop_token>
#include <string>
#include <utility>

#include "study/sweep.h"

namespace noiselens {

/// The key that most wants sweeping: the noise's first shape or weight, or else its width.
std::string suggested_key(const Scenario& scenario);

/// Over the key's usual stretch, drawn in until both ends are valid. Throws for an unknown key.
Sweep suggested_sweep(const Scenario& scenario, const std::string& key, bool hold_moments = false);

/// Whether the key changes the shape of a noise that has a mean and a variance to hold.
bool can_hold_moments(const Scenario& scenario, const std::string& key);

/// Empty for an optional key that is not set.
std::optional<double> present_value(const Scenario& scenario, const std::string& key);

/// Remembers the latest studies, so that a sweep that is resumed, refined or come back to computes
/// only its new points. For one thread.
class StudyCache {
 public:
  /// Without the curves. Throws `InputError` or `Cancelled`.
  StudyResult study(const Scenario& scenario, const std::stop_token& stop);

 private:
  std::deque<std::pair<Scenario, StudyResult>> latest_;
};

}  // namespace noiselens
