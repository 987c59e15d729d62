#include <hwy/aligned_allocator.h>

#include <numeric>

#include "base/limits.h"
#include "filter/kinds/kinds.h"
#include "filter/particle_kernels.h"
#include "model/factor.h"
#include "noise/distribution.h"
#include "noiselens/error.h"
#include "simd/targets.h"

namespace noiselens {
namespace {

template <class T>
using Aligned = decltype(hwy::AllocateAligned<T>(0));

template <class T>
Aligned<T> aligned_zeros(std::size_t count) {
  auto array = hwy::AllocateAligned<T>(count);
  if (!array) {
    throw std::bad_alloc();
  }
  std::fill_n(array.get(), count, T{});
  return array;
}

std::size_t particle_count(const EngineParts& parts) {
  const auto count = static_cast<std::size_t>(number(parts.options, "particles"));
  const std::size_t most = limits::stored_numbers / parts.model.states;
  if (count > most) {
    throw InputError("filters.pf.particles is " + std::to_string(count) + ", but must be at most " +
                     std::to_string(most) + " for a system of this size");
  }
  return count;
}

/// The bootstrap filter of Gordon, Salmond and Smith (1993).
class ParticleEngine final : public Engine {
 public:
  explicit ParticleEngine(const EngineParts& parts)
      : Engine(parts.model),
        noise_(parts.noise),
        rescuer_(moment_kind().make({parts.model, parts.noise, {}})),
        n_(parts.model.states),
        count_(particle_count(parts)),
        stride_(padded(count_, normals_per_round)),
        resample_below_(number(parts.options, "resample_below") * static_cast<double>(count_)),
        collapse_below_(std::min(static_cast<double>(n_ + 1), static_cast<double>(count_) / 10)),
        zero_(n_ * n_),
        root_(n_ * n_),
        offset_(n_),
        mean_(n_),
        factor_(n_ * n_) {}

  void restart(std::uint64_t seed) override {
    random_ = RandomStream(seed);
    for (std::uint32_t& word : bank_) {
      word = static_cast<std::uint32_t>(random_() >> 32);
    }
    Engine::restart(seed);
  }

  void assign(const double* mean, const double* factor) override {
    std::fill_n(particles_.get(), n_ * stride_, 0.0);
    move(zero_.data(), mean, factor);
    reset_weights();
  }

  void predict(std::span<const double> inputs) override {
    // Drawn at every step, so that the stream does not depend on when resampling happens.
    const double uniform = random_.uniform();
    if (effective_size(sums_) < resample_below_) {
      kernels_.resample(cloud(particles_), weights_.get(), sums_.sum, count_, uniform,
                        parents_.get(), cloud(spare_));
      std::swap(particles_, spare_);
      reset_weights();
    }
    for (std::size_t i = 0; i < n_; ++i) {
      offset_[i] = model().offset(i, inputs);
    }
    move(model().A.data(), offset_.data(), model().q_factor.data());
  }

  void update(const double* readings) override {
    // The old weights stay whole until the update is known to have worked.
    const double* before = weights_.get();
    WeightSums sums = sums_;
    for (std::size_t output = 0; output < noise_.size() && sums.sum > 0; ++output) {
      if (!std::isnan(readings[output])) {
        const Distribution& noise = Distribution::of(noise_[output]);
        kernels_.residuals(cloud(particles_), model().output_row(output),
                           readings[output] - noise.facts().location, noise.inverse_scale(),
                           spare_.get());
        sums = noise.reweigh({spare_.get(), stride_}, before, sums.sum, next_weights_.get());
        std::swap(next_weights_, new_weights_);
        before = new_weights_.get();
      }
    }
    if (effective_size(sums) >= collapse_below_) {
      if (before != weights_.get()) {
        std::swap(weights_, new_weights_);
      }
      sums_ = sums;
    } else {
      recover(readings);
    }
    summarise();
  }

  void read(double* mean, double* factor) override {
    if (!summarised_) {
      summarise();
    }
    std::copy(mean_.begin(), mean_.end(), mean);
    std::copy(factor_.begin(), factor_.end(), factor);
  }

  [[nodiscard]] bool diverged() const override {
    return !std::isfinite(std::accumulate(mean_.begin(), mean_.end(), 0.0) +
                          std::accumulate(factor_.begin(), factor_.end(), 0.0));
  }

 private:
  [[nodiscard]] Cloud cloud(const Aligned<double>& values) const {
    return {values.get(), n_, stride_};
  }

  static double effective_size(WeightSums sums) { return sums.sum * sums.sum / sums.squares; }

  /// x = a x + offset + a draw from the covariance that has this factor.
  void move(const double* a, const double* offset, const double* factor) {
    for (std::size_t j = 0; j < n_; ++j) {
      const double sd = std::sqrt(factor[j * n_ + j]);
      for (std::size_t i = j; i < n_; ++i) {
        root_[i * n_ + j] = i == j ? sd : sd * factor[i * n_ + j];
      }
    }
    kernels_.fill_normals(bank_, normals_.get(), n_ * stride_);
    kernels_.move(cloud(particles_), a, offset, root_.data(), normals_.get(), cloud(spare_));
    std::swap(particles_, spare_);
    summarised_ = false;
  }

  void reset_weights() {
    std::fill_n(weights_.get(), count_, 1.0);
    std::fill_n(weights_.get() + count_, stride_ - count_, 0.0);
    sums_ = {static_cast<double>(count_), static_cast<double>(count_)};
  }

  void summarise() {
    kernels_.moments(cloud(particles_), weights_.get(), sums_.sum, mean_.data(), factor_.data());
    factorize_in_place(factor_.data(), n_);
    summarised_ = true;
  }

  /// Too few particles can explain the readings to span the state. The cloud is drawn anew from the
  /// exact update of the Gaussian that it was.
  void recover(const double* readings) {
    ++counts().particle_collapses;
    summarise();
    rescuer_->assign(mean_.data(), factor_.data());
    rescuer_->update(readings);
    rescuer_->read(mean_.data(), factor_.data());
    assign(mean_.data(), factor_.data());
  }

  const ParticleKernels& kernels_ = particle_kernels();
  std::vector<Noise> noise_;
  std::unique_ptr<Engine> rescuer_;
  std::size_t n_;
  std::size_t count_;
  std::size_t stride_;
  double resample_below_;
  double collapse_below_;

  RandomStream random_{0};
  GeneratorBank bank_{};
  Aligned<double> particles_ = aligned_zeros<double>(n_ * stride_);
  Aligned<double> spare_ = aligned_zeros<double>(n_ * stride_);
  Aligned<float> normals_ = aligned_zeros<float>(n_ * stride_);
  Aligned<double> weights_ = aligned_zeros<double>(stride_);
  Aligned<double> new_weights_ = aligned_zeros<double>(stride_);
  Aligned<double> next_weights_ = aligned_zeros<double>(stride_);
  Aligned<std::int32_t> parents_ = aligned_zeros<std::int32_t>(stride_ + 1);
  WeightSums sums_;

  std::vector<double> zero_;
  std::vector<double> root_;
  std::vector<double> offset_;
  std::vector<double> mean_;
  std::vector<double> factor_;
  bool summarised_ = false;
};

}  // namespace

FilterKind particle_kind() {
  return {{"pf",
           "Particle",
           "The bootstrap particle filter follows the posterior with a cloud of samples. With "
           "enough of them it is the best possible, and it is by far the dearest.",
           {{.key = "particles",
             .help = "More particles are more accurate, and slower in proportion.",
             .kind = Kind::integer,
             .range = {2, limits::particles},
             .slider = {10, 10000, true},
             .fallback = 1000.0},
            {.key = "resample_below",
             .help = "Resample when the effective share of the particles falls below this.",
             .range = {0, 1},
             .slider = {0, 1},
             .fallback = 0.5}}},
          [](const EngineParts& parts) -> std::unique_ptr<Engine> {
            return std::make_unique<ParticleEngine>(parts);
          },
          true};
}

}  // namespace noiselens
