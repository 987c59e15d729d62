#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace noiselens {

/// Sixteen xoshiro128+ generators (Blackman and Vigna) side by side: word w of generator g is at
/// [16 w + g]. Their number is fixed, so that the stream is the same at every vector width.
using GeneratorBank = std::array<std::uint32_t, 64>;

/// One round of the bank makes this many normal variates. Particle arrays are padded to a multiple.
inline constexpr std::size_t normals_per_round = 32;

/// State i of particle p is at [i * stride + p].
struct Cloud {
  double* values;
  std::size_t states;
  std::size_t stride;
};

/// The particle filter's loops, for the best instructions that this CPU has.
struct ParticleKernels {
  /// Standard normal variates. Single precision is ample for a random push.
  void (*fill_normals)(GeneratorBank& bank, float* out, std::size_t count);

  /// to = A from + offset + root normals, for a lower triangular `root`.
  void (*move)(Cloud from, const double* a, const double* offset, const double* root,
               const float* normals, Cloud to);

  /// z = (target - c x) * unit
  void (*residuals)(Cloud cloud, const double* c, double target, double unit, double* z);

  /// The weighted mean, and the lower triangle of the covariance.
  void (*moments)(Cloud cloud, const double* weights, double total, double* mean,
                  double* covariance);

  /// Systematic resampling of the first `count` particles, from the offset `uniform`.
  /// `scratch` holds `stride` + 1 entries.
  void (*resample)(Cloud from, const double* weights, double total, std::size_t count,
                   double uniform, std::int32_t* scratch, Cloud to);
};

const ParticleKernels& particle_kernels();

}  // namespace noiselens
