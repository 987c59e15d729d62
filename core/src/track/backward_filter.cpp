#include "track/backward_filter.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "filter/gaussian_set.h"
#include "filter/kind.h"
#include "track/angle_branch.h"

namespace noiselens {
namespace {

/// Backwards in time, a chain of integrators moves as it does forwards with its velocities negated.
/// So the engine holds that mirror image, and takes the model's own transitions.
template <std::size_t N>
class MirroredFilter final : public BackwardFilter {
 public:
  MirroredFilter(const Stepper& stepper, const Settings& options)
      : stepper_(stepper),
        model_(stepper.model()),
        n_(stepper.size()),
        angles_(angle_states(model_)),
        engine_(
            make_engine("gsf", {n_, stepper.noise(), options, stepper.transition().cases.size()})),
        start_(stepper.start()),
        later_(n_),
        belief_(n_),
        products_(n_, 0),
        signs_(n_, 1),
        offset_(n_),
        rows_(model_.outputs * n_),
        inverse_(n_ * n_) {
    std::fill_n(signs_.data() + model_.axes, model_.order > 1 ? model_.axes : 0, -1);
  }

  void forget() override { begun_ = false; }

  void smooth(Hypotheses& filtered, StateSpan smoothed) override {
    constexpr int patience = 8;
    if (begun_ && !engine_->diverged() && disputed_ < patience) {
      multiply(filtered, smoothed);
    } else {
      clear(filtered.count());
      add_all(filtered);
      products_.collapse(smoothed);
      begin(smoothed);
    }
    step_back();
  }

 private:
  /// Flat in the model's own states, and stationary in a wander.
  void begin(StateView last) {
    constexpr double flat = 1e6;
    State wide = start_;
    for (std::size_t i = 0; i < model_.states; ++i) {
      wide.mean[i] = signs_[i] * last.mean[i];
      std::fill_n(&wide.factor[i * n_], n_, 0.0);
      wide.factor[i * n_ + i] = flat * covariance_entry(last.factor, n_, i, i);
    }
    engine_->begin(0);
    engine_->assign(wide);
    begun_ = true;
    disputed_ = 0;
  }

  void step_back() {
    readings_.assign(stepper_.readings().begin(), stepper_.readings().end());
    for (Reading& reading : readings_) {
      double* c = &rows_[reading.output * n_];
      std::ranges::transform(signs_, std::span(reading.c, n_), c, std::multiplies());
      reading.c = c;
    }
    engine_->update(readings_);
    Transition back = stepper_.transition();
    for (std::size_t i = 0; i < n_; ++i) {
      offset_[i] = 0;
      for (std::size_t j = 0; j < n_; ++j) {
        offset_[i] -= back.A[i * n_ + j] * signs_[j] * back.offset[j];
      }
    }
    back.offset = offset_.data();
    engine_->predict(back);
  }

  void clear(std::size_t room) {
    products_.clear();
    products_.reserve(room);
  }

  void add_all(Hypotheses& hypotheses) {
    for (std::size_t i = 0; i < hypotheses.count(); ++i) {
      products_.add(hypotheses.weights[i], hypotheses[i]);
    }
  }

  /// Undoes the mirror, puts angles on the turn of `near`, and inverts the factor's L.
  void ready(StateSpan later, const double* near) {
    for (std::size_t i = 0; i < n_; ++i) {
      later.mean[i] *= signs_[i];
      if (i < angles_) {
        later.mean[i] = near[i] + std::remainder(later.mean[i] - near[i], model_.period);
      }
      inverse_[i * n_ + i] = 1;
      for (std::size_t j = 0; j < i; ++j) {
        later.factor[i * n_ + j] *= signs_[i] * signs_[j];
      }
      for (std::size_t j = 0; j < i; ++j) {
        inverse_[i * n_ + j] = 0;
        for (std::size_t k = j; k < i; ++k) {
          inverse_[i * n_ + j] -= later.factor[i * n_ + k] * inverse_[k * n_ + j];
        }
      }
    }
  }

  struct Overlap {
    double distance = 0;  ///< squared, in standard deviations
    double log_volume = 0;
  };

  /// The Kalman update by a reading c x with this residual. A negative variance divides.
  void take(const double* c, double residual, double variance, Overlap& overlap, double& volume) {
    const double total = belief_.variance_along(c) + variance;
    if (std::abs(total) > least_variance && std::abs(variance) > least_variance) {
      belief_.correct({residual / total, std::abs(variance), variance > 0 ? 1.0 : -1.0});
      overlap.distance += residual * residual / total;
      volume *= std::abs(total);
      if (volume > 1e100 || volume < 1e-100) {
        overlap.log_volume += std::log(std::exchange(volume, 1));
      }
    }
  }

  /// Multiplies `belief_` by the Gaussian that was last readied. With its covariance L D L', the
  /// rows of L^-1 are independent readings. Both filters know a wander's prior, so it is divided
  /// out.
  Overlap multiply_by(StateView later) {
    Overlap overlap;
    double volume = 1;
    for (std::size_t i = 0; i < n_; ++i) {
      double residual = 0;
      for (std::size_t j = 0; j <= i; ++j) {
        residual += inverse_[i * n_ + j] * (later.mean[j] - belief_.mean[j]);
      }
      take(&inverse_[i * n_], residual, later.factor[i * n_ + i], overlap, volume);
    }
    for (std::size_t i = model_.states; i < n_; ++i) {
      std::ranges::fill(offset_, 0.0);
      offset_[i] = 1;
      const double prior =
          std::max(start_.factor[i * n_ + i], 1.5 * belief_.variance_along(offset_.data()));
      take(offset_.data(), -belief_.mean[i], -prior, overlap, volume);
    }
    overlap.log_volume += std::log(volume);
    return overlap;
  }

  void multiply(Hypotheses& filtered, StateSpan smoothed) {
    engine_->read_hypotheses(later_);
    clear((filtered.count() + 1) * (later_.count() + 1));
    const auto heaviest = static_cast<std::size_t>(std::ranges::max_element(filtered.weights) -
                                                   filtered.weights.begin());
    levels_.clear();
    double nearest = HUGE_VAL;
    for (std::size_t j = 0; j < later_.count(); ++j) {
      ready(later_[j], filtered[heaviest].mean);
      for (std::size_t i = 0; i < filtered.count(); ++i) {
        belief_.assign(filtered[i]);
        const Overlap overlap = multiply_by(later_[j]);
        products_.add(filtered.weights[i] * later_.weights[j], belief_.view());
        levels_.push_back(-(overlap.distance + overlap.log_volume) / 2);
        nearest = std::min(nearest, overlap.distance);
      }
    }
    const double top = std::ranges::max(levels_);
    for (std::size_t k = 0; k < levels_.size(); ++k) {
      products_.members()[k].weight *= levels_[k] - top < -700 ? 0 : std::exp(levels_[k] - top);
    }
    // Where the filters have nothing in common one of them is lost, and the band must cover both.
    const bool agreed = nearest < 50 + 10 * static_cast<double>(n_);
    disputed_ = agreed ? 0 : disputed_ + 1;
    if (!agreed) {
      products_.clear();
      add_all(filtered);
      add_all(later_);
    }
    // The collapse sums gaps from the first member, which so must not lie far off.
    const auto members = products_.members();
    std::swap(members.front(),
              *std::ranges::max_element(members, {}, &GaussianSet<N>::Member::weight));
    products_.collapse(smoothed);
  }

  const Stepper& stepper_;
  const Model& model_;
  std::size_t n_;
  std::size_t angles_;
  std::unique_ptr<Engine> engine_;
  State start_;
  Hypotheses later_;  ///< of this row's state, given the later readings
  Belief<N> belief_;
  GaussianSet<N> products_;
  std::vector<double> levels_;  ///< the log of each product's evidence
  std::vector<double> signs_;
  std::vector<double> offset_;
  std::vector<double> rows_;
  std::vector<double> inverse_;
  std::vector<Reading> readings_;
  bool begun_ = false;
  int disputed_ = 0;  ///< rows in a row on which the filters disagreed
};

}  // namespace

std::unique_ptr<BackwardFilter> make_backward_filter(const Stepper& stepper,
                                                     const Settings& options) {
  const Model& model = stepper.model();
  if (model.order == 0 || model.edited_a || model.edited_q || model.jumping.empty()) {
    return nullptr;
  }
  return make_sized<BackwardFilter, MirroredFilter>(stepper.size(), stepper, options);
}

}  // namespace noiselens
