#pragma once

#include <cstdint>

// Input past these is refused at once. docs/scenarios.md lists them.
namespace noiselens::limits {

inline constexpr int states = 512;
inline constexpr int outputs = 512;
inline constexpr int mixture_components = 64;
inline constexpr int jumping_axes = 6;
inline constexpr int hypotheses = 256;
inline constexpr int wandering_sources = 16;
inline constexpr int threads = 1024;
inline constexpr std::int64_t particles = 10'000'000;
inline constexpr std::int64_t steps = 10'000'000;
inline constexpr std::int64_t trials = 1'000'000'000;
inline constexpr std::int64_t sweep_points = 10'000;

/// The most numbers that one run keeps in memory: rows x states^2, or particles x states.
inline constexpr std::int64_t stored_numbers = 400'000'000;

}  // namespace noiselens::limits
