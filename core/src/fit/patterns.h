#pragma once

#include <optional>
#include <span>

#include "noiselens/noise.h"

// Patterns in a series that plain statistics show, without a model.
namespace noiselens {

/// 360 or 2 pi, if the readings fill that range and leap from one of its ends to the other.
std::optional<double> apparent_period(std::span<const double> readings);

/// The lag, of at most 500, after which most of a series of mean 0 repeats.
std::optional<std::size_t> repeating_lag(std::span<const double> series);

/// Whether a signal without noise may step or turn sharply. Gaps and uneven times look so too.
bool may_jump(std::span<const double> signal);

/// The spacing of a noise's main mode and a second one that is nearly as tall and as heavy.
std::optional<double> second_cluster(const Noise& noise);

}  // namespace noiselens
