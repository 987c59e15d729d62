#pragma once

#include <functional>
#include <span>

#include "noiselens/noise.h"
#include "noiselens/system.h"

// The filters that ours are timed against. Each is for a system with one output.
namespace noiselens::bench {

/// Filters the readings, going on from its last call, and returns the sum of the first state.
using Contender = std::function<double(std::span<const double> readings)>;

/// The textbook Kalman step on fixed-size Eigen matrices, for two states.
Contender textbook_kalman(const System& system, double variance);

Contender opencv_kalman(const System& system, double variance);

/// Orocos BFL's bootstrap filter, with Gaussian noise.
Contender bfl_bootstrap(const System& system, double variance, int particles);

/// One of our filters, through the public API.
Contender ours(std::string_view name, const System& system, const Noise& noise);

}  // namespace noiselens::bench
