#pragma once

#include <memory>
#include <string_view>

#include "filter/catalog.h"
#include "filter/engine.h"

namespace noiselens {

/// All that differs between filters.
struct FilterKind {
  Description description;
  std::unique_ptr<Engine> (*make)(const EngineParts& parts);
  FilterGroup group = FilterGroup::paper;
  /// Whether it fails under a prior far wider than the noise, and needs help to start.
  bool needs_narrow_prior = false;
  /// Whether it can come to ignore every reading.
  bool can_lose_track = true;
  /// Whether its predictions are judged by its nominal Gaussian, and not by the noise itself.
  bool judged_as_gaussian = false;
  /// Whether it holds doubts open, so that its smoother can settle what was an outlier.
  bool keeps_hypotheses = false;
};

/// Throws `InputError` for an unknown name.
const FilterKind& kind_of(std::string_view filter);

/// `parts.options` are as the user gave them. Throws `InputError` or `NotApplicable`.
std::unique_ptr<Engine> make_engine(std::string_view filter, const EngineParts& parts);

}  // namespace noiselens
