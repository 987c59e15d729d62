#include <hwy/aligned_allocator.h>

#include <numeric>

#include "base/limits.h"
#include "filter/kinds/kinds.h"
#include "filter/particle_kernels.h"
#include "model/factor.h"
#include "model/tangent.h"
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
  const std::size_t most = limits::stored_numbers / parts.states;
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
      : rescuer_(make_moment_engine(parts)),
        n_(parts.states),
        count_(particle_count(parts)),
        stride_(padded(count_, normals_per_round)),
        resample_below_(number(parts.options, "resample_below") * static_cast<double>(count_)),
        collapse_below_(std::min(static_cast<double>(n_ + 1), static_cast<double>(count_) / 10)),
        zero_(n_ * n_),
        root_(n_ * n_),
        jump_root_(n_ * n_),
        particle_(n_),
        push_(n_),
        summary_(n_) {}

  void begin(std::uint64_t seed) override {
    random_ = RandomStream(seed);
    for (std::uint32_t& word : bank_) {
      word = static_cast<std::uint32_t>(random_() >> 32);
    }
    Engine::begin(seed);
  }

  void assign(StateView state) override {
    std::fill_n(particles_.get(), n_ * stride_, 0.0);
    move(zero_.data(), state.mean, state.factor);
    reset_weights();
  }

  void predict(const Transition& transition) override {
    // Drawn at every step, so that the stream does not depend on when resampling happens.
    const double uniform = random_.uniform();
    if (effective_size(sums_) < resample_below_) {
      kernels_.resample(cloud(particles_), weights_.get(), sums_.sum, count_, uniform,
                        parents_.get(), cloud(spare_));
      std::swap(particles_, spare_);
      reset_weights();
    }
    move(transition.A, transition.offset, transition.cases.front().q_factor);
    if (transition.curve != nullptr && !follow_curve(*transition.curve)) {
      recover(spare_, [&] { rescuer_->predict(transition); });
      return;
    }
    if (transition.cases.size() > 1) {
      draw_jumps(transition.cases);
    }
  }

  void update(Readings readings) override {
    // The old weights stay whole until the update is known to have worked.
    const double* before = weights_.get();
    WeightSums sums = sums_;
    for (const Reading& reading : readings) {
      if (!std::isnan(reading.value) && sums.sum > 0) {
        const Distribution& noise = Distribution::of(*reading.noise);
        find_errors(reading, noise, spare_.get());
        sums = noise.reweigh({spare_.get(), stride_}, before, sums.sum, next_weights_.get());
        if (reading.growth != 0 && sums.sum > 0) {
          sums = divide_by_scales(next_weights_.get());
        }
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
      recover(particles_, [&] { rescuer_->update(readings); });
    }
    summarise();
  }

  void read(StateSpan state) override {
    if (!summarised_) {
      summarise();
    }
    std::ranges::copy(summary_.mean, state.mean);
    std::ranges::copy(summary_.factor, state.factor);
  }

  [[nodiscard]] bool diverged() const override {
    return !std::isfinite(std::accumulate(summary_.mean.begin(), summary_.mean.end(), 0.0) +
                          std::accumulate(summary_.factor.begin(), summary_.factor.end(), 0.0));
  }

 private:
  [[nodiscard]] Cloud cloud(const Aligned<double>& values) const {
    return {values.get(), n_, stride_};
  }

  static double effective_size(WeightSums sums) { return sums.sum * sums.sum / sums.squares; }

  /// L sqrt(D)
  void take_root(const double* factor, std::vector<double>& root) const {
    for (std::size_t j = 0; j < n_; ++j) {
      const double sd = std::sqrt(factor[j * n_ + j]);
      for (std::size_t i = j; i < n_; ++i) {
        root[i * n_ + j] = i == j ? sd : sd * factor[i * n_ + j];
      }
    }
  }

  const double* particle(const Aligned<double>& values, std::size_t index) {
    for (std::size_t i = 0; i < n_; ++i) {
      particle_[i] = values[i * stride_ + index];
    }
    return particle_.data();
  }

  /// x = a x + offset + a draw from the covariance that has this factor. `spare_` keeps the old x.
  void move(const double* a, const double* offset, const double* factor) {
    take_root(factor, root_);
    kernels_.fill_normals(bank_, normals_.get(), n_ * stride_);
    kernels_.move(cloud(particles_), a, offset, root_.data(), normals_.get(), cloud(spare_));
    std::swap(particles_, spare_);
    summarised_ = false;
  }

  /// After `move`. A particle outside the curve's domain has no future, and loses its weight.
  /// Returns false, with the weights as they were, if none would be left.
  bool follow_curve(Curve& curve) {
    WeightSums sums;
    for (std::size_t p = 0; p < count_; ++p) {
      std::ranges::fill(push_, 0.0);
      curve.add_values(particle(spare_, p), push_.data());
      const bool possible = std::isfinite(std::accumulate(push_.begin(), push_.end(), 0.0));
      for (std::size_t i = 0; i < n_; ++i) {
        particles_[i * stride_ + p] += possible ? push_[i] : particle_[i];
      }
      const double weight = next_weights_[p] = possible ? weights_[p] : 0;
      sums = {sums.sum + weight, sums.squares + weight * weight};
    }
    if (sums.sum > 0) {
      std::copy_n(next_weights_.get(), count_, weights_.get());
      sums_ = sums;
    }
    return sums.sum > 0;
  }

  /// After `move`: some particles' draws are stretched from the calm noise to that of a jump.
  void draw_jumps(std::span<const JumpCase> cases) {
    const double calm = cases.front().probability;
    if (calm >= 1) {
      return;
    }
    // The count of calm particles before the next one that jumps is geometric.
    const auto calm_run = [&] { return std::floor(std::log(random_.uniform()) / std::log(calm)); };
    double next = calm_run();
    while (next < static_cast<double>(count_)) {
      const auto p = static_cast<std::size_t>(next);
      take_root(drawn_case(cases.subspan(1), (1 - calm) * random_.uniform()).q_factor, jump_root_);
      for (std::size_t i = 0; i < n_; ++i) {
        for (std::size_t j = 0; j <= i; ++j) {
          particles_[i * stride_ + p] +=
              (jump_root_[i * n_ + j] - root_[i * n_ + j]) * normals_[j * stride_ + p];
        }
      }
      next += 1 + calm_run();
    }
  }

  /// The noise, in its standard variable, by which each particle would explain the reading.
  void find_errors(const Reading& reading, const Distribution& noise, double* errors) {
    if (reading.plain()) {
      kernels_.residuals(cloud(particles_), reading.c, reading.value - noise.facts().location,
                         noise.inverse_scale(), errors);
      return;
    }
    constexpr double impossible = 1e100;
    std::fill_n(errors, stride_, 0.0);
    for (std::size_t p = 0; p < count_; ++p) {
      const Comparison own = compare(reading, particle(particles_, p), n_);
      const double error = noise.standard(own.residual / own.scale);
      errors[p] = std::isfinite(error) ? error : impossible;
      scales_[p] = own.scale;
    }
  }

  /// The density of scale v is that of v over the scale, which here differs between particles.
  WeightSums divide_by_scales(double* weights) const {
    WeightSums sums;
    for (std::size_t p = 0; p < count_; ++p) {
      weights[p] = std::isfinite(scales_[p]) ? weights[p] / scales_[p] : 0;
      sums = {sums.sum + weights[p], sums.squares + weights[p] * weights[p]};
    }
    return sums;
  }

  void reset_weights() {
    std::fill_n(weights_.get(), count_, 1.0);
    std::fill_n(weights_.get() + count_, stride_ - count_, 0.0);
    sums_ = {static_cast<double>(count_), static_cast<double>(count_)};
  }

  void summarise() { summarise(particles_); }

  void summarise(const Aligned<double>& values) {
    kernels_.moments(cloud(values), weights_.get(), sums_.sum, summary_.mean.data(),
                     summary_.factor.data());
    factorize_in_place(summary_.factor.data(), n_);
    summarised_ = true;
  }

  /// Too few particles are possible to span the state. The cloud is drawn anew from what `rescue`
  /// makes of the Gaussian that these particles were.
  template <class Rescue>
  void recover(const Aligned<double>& values, const Rescue& rescue) {
    ++counts().particle_collapses;
    summarise(values);
    rescuer_->assign(summary_);
    rescue();
    rescuer_->read(summary_);
    assign(summary_);
  }

  const ParticleKernels& kernels_ = particle_kernels();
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
  Aligned<double> scales_ = aligned_zeros<double>(stride_);
  Aligned<std::int32_t> parents_ = aligned_zeros<std::int32_t>(stride_ + 1);
  WeightSums sums_;

  std::vector<double> zero_;
  std::vector<double> root_;
  std::vector<double> jump_root_;
  std::vector<double> particle_;
  std::vector<double> push_;
  State summary_;
  bool summarised_ = false;
};

}  // namespace

FilterKind particle_kind() {
  return {.description =
              {"pf",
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
          .make = [](const EngineParts& parts) -> std::unique_ptr<Engine> {
            return std::make_unique<ParticleEngine>(parts);
          },
          .needs_narrow_prior = true};
}

}  // namespace noiselens
