#pragma once

#include <string>

#include "noiselens/scenario.h"

namespace noiselens {

/// A scenario's key in words, as "outlier share" for "noise.weights.1".
std::string key_title(const Scenario& scenario, const std::string& key);

/// The title for `after`, which is `before` with a change. A built-in title no longer holds once
/// the noise or the system is another, and gives way to a description. A person's own title stays.
std::string title_after(const Scenario& before, const Scenario& after);

}  // namespace noiselens
