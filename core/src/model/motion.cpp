#include "model/motion.h"

#include <algorithm>
#include <cmath>

#include "model/factor.h"
#include "model/kinematics.h"

namespace noiselens {

Motion::Motion(const Model& model, std::vector<Wander> wanders)
    : model_(model),
      wanders_(std::move(wanders)),
      size_(model.states + wanders_.size()),
      a_(size_ * size_),
      offset_(size_),
      cases_(std::size_t{1} << model.jumping.size()),
      factors_((model.jumping.empty() ? 1 : cases_.size() + 1) * size_ * size_),
      calm_(model.jumping.empty() ? 0 : size_ * size_),
      one_jump_(calm_),
      jump_bits_(size_) {
  for (std::size_t state = 0; state < model.states; ++state) {
    const auto group = std::ranges::find(model.jumping, model.jump_group(state));
    jump_bits_[state] = group == model.jumping.end() ? 0 : 1U << (group - model.jumping.begin());
  }
  for (std::size_t i = 0; i < cases_.size(); ++i) {
    cases_[i].q_factor = &factors_[i * size_ * size_];
  }
  transition_ = {a_.data(), offset_.data(), &factors_[factors_.size() - size_ * size_], cases_};
  set_inputs({});
  rebuild(model.dt);
}

State Motion::start() const {
  State state(size_);
  const std::size_t n = model_.states;
  for (std::size_t i = 0; i < n; ++i) {
    state.mean[i] = model_.x0[i];
    std::copy_n(&model_.p0_factor[i * n], n, &state.factor[i * size_]);
  }
  for (std::size_t i = n; i < size_; ++i) {
    state.factor[i * size_ + i] = wanders_[i - n].sd * wanders_[i - n].sd;
  }
  return state;
}

void Motion::set_inputs(std::span<const double> inputs) {
  for (std::size_t i = 0; i < model_.states; ++i) {
    offset_[i] = model_.drift[i];
    for (std::size_t k = 0; k < inputs.size(); ++k) {
      offset_[i] += model_.B[i * model_.inputs + k] * inputs[k];
    }
  }
}

void Motion::set_curve(Curve* curve) {
  curve_ = curve;
  rebuild(transition_.length);
}

void Motion::rebuild(double length) {
  transition_.length = length;
  transition_.curve = length > 0 ? curve_ : nullptr;
  if (model_.order > 0) {
    set_chains(length);
  }
  if (model_.order == 0 || model_.edited_a) {
    set_given_a(length);
  }
  if (model_.order == 0 || model_.edited_q) {
    set_given_q(model_.functions ? length : length / model_.dt);
  }
  for (std::size_t i = model_.states; i < size_; ++i) {
    const Wander& wander = wanders_[i - model_.states];
    const double lost = -std::expm1(-length / wander.time);
    a_[i * size_ + i] = 1 - lost;
    factors_[i * size_ + i] = wander.sd * wander.sd * lost * (2 - lost);
  }
  if (!model_.jumping.empty()) {
    set_jump_cases(length);
  }
}

void Motion::set_chains(double length) {
  const std::size_t order = model_.order;
  const std::size_t axes = model_.axes;
  const Chain chain(length);
  const std::array<double, 9> unit = chain.q_factor(order);
  for (std::size_t axis = 0; axis < axes; ++axis) {
    for (std::size_t i = 0; i < order; ++i) {
      for (std::size_t j = 0; j < order; ++j) {
        const std::size_t entry = (i * axes + axis) * size_ + j * axes + axis;
        a_[entry] = chain.a(i, j);
        factors_[entry] = unit[i * 3 + j] * (i == j ? model_.q[axis] : 1);
      }
    }
  }
}

// An edited A of a kinematic model stands for its `dt`. For a step r times as long, a damping a on
// the diagonal becomes a^r, and an entry that spans k derivatives grows as r^k, as a chain's does.
void Motion::set_given_a(double length) {
  const std::size_t n = model_.states;
  const double ratio = length / model_.dt;
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      double entry = model_.A[i * n + j];
      if (length == 0) {
        entry = i == j ? 1 : 0;
      } else if (model_.order > 0 && i == j) {
        entry = std::copysign(std::pow(std::abs(entry), ratio), entry);
      } else if (model_.order > 0) {
        const bool two_derivatives = j / model_.axes == i / model_.axes + 2;
        entry *= two_derivatives ? ratio * ratio : ratio;
      }
      a_[i * size_ + j] = entry;
    }
  }
}

void Motion::set_given_q(double ratio) {
  const std::size_t n = model_.states;
  for (std::size_t i = 0; i < n; ++i) {
    std::copy_n(&model_.q_factor[i * n], n, &factors_[i * size_]);
    factors_[i * size_ + i] *= ratio;
  }
}

void Motion::set_one_jump(double length) {
  if (model_.order == 0) {
    for (std::size_t i = 0; i < model_.states; ++i) {
      one_jump_[i * size_ + i] = model_.jump_variances[i];
    }
  }
  const Chain chain(length);
  const std::size_t axes = model_.axes;
  for (std::size_t i = 0; i < model_.order; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      for (const std::size_t axis : model_.jumping) {
        double sum = 0;
        for (std::size_t pushed = i; pushed < model_.order; ++pushed) {
          sum += model_.jump_variances[pushed * axes + axis] * chain.after_push(pushed, i, j);
        }
        one_jump_[(i * axes + axis) * size_ + j * axes + axis] = sum;
      }
    }
  }
}

void Motion::factorize_with(double jumps, std::size_t groups, double* factor) const {
  for (std::size_t i = 0; i < size_; ++i) {
    const double count = (jump_bits_[i] & groups) != 0 ? jumps : 0;
    for (std::size_t entry = i * size_; entry <= i * size_ + i; ++entry) {
      factor[entry] = calm_[entry] + count * one_jump_[entry];
    }
  }
  factorize_in_place(factor, size_);
}

// Jumps come as a Poisson process. One Gaussian stands for one or more, with their mean number.
void Motion::set_jump_cases(double length) {
  set_one_jump(length);
  for (std::size_t i = 0; i < size_; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      calm_[i * size_ + j] = covariance_entry(factors_.data(), size_, j, i);
    }
  }
  const double expected = model_.jump_rate * length;
  const double chance = -std::expm1(-expected);
  const double given_any = chance > 0 ? expected / chance : 1;
  for (std::size_t groups = 0; groups < cases_.size(); ++groups) {
    double probability = 1;
    for (std::size_t bit = 1; bit < cases_.size(); bit *= 2) {
      probability *= (groups & bit) != 0 ? chance : 1 - chance;
    }
    cases_[groups].probability = probability;
    if (groups > 0) {
      factorize_with(given_any, groups, &factors_[groups * size_ * size_]);
    }
  }
  factorize_with(expected, cases_.size() - 1, &factors_[cases_.size() * size_ * size_]);
}

}  // namespace noiselens
