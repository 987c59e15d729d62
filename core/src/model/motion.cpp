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
      factors_((model.jumping.empty() ? 1 : cases_.size() + 1) * size_ * size_) {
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
  const Chain chain(order, length);
  const std::array<double, 9> unit = chain.q_factor();
  for (std::size_t axis = 0; axis < axes; ++axis) {
    for (std::size_t i = 0; i < order; ++i) {
      for (std::size_t j = 0; j < order; ++j) {
        const std::size_t entry = (i * axes + axis) * size_ + j * axes + axis;
        a_[entry] = chain.a(i, j);
        factors_[entry] = unit[i * order + j] * (i == j ? model_.q[axis] : 1);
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

template <class Jumps>
void Motion::factorize_with(double length, const Jumps& jumps, double* factor) const {
  const Chain chain(model_.order, length);
  const std::size_t axes = model_.axes;
  for (std::size_t i = 0; i < size_; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      double jump = 0;
      if (i < model_.states && model_.order == 0) {
        jump = i == j ? model_.jump_variances[i] : 0;
      } else if (i < model_.states && i % axes == j % axes) {
        for (std::size_t pushed = 0; pushed < model_.order; ++pushed) {
          jump += model_.jump_variances[pushed * axes + i % axes] *
                  chain.after_push(pushed, i / axes, j / axes);
        }
      }
      factor[i * size_ + j] =
          covariance_entry(factors_.data(), size_, j, i) + jumps(model_.jump_group(i)) * jump;
    }
  }
  factorize_in_place(factor, size_);
}

// Jumps come as a Poisson process. One Gaussian stands for one or more, with their mean number.
void Motion::set_jump_cases(double length) {
  const double expected = model_.jump_rate * length;
  const double chance = -std::expm1(-expected);
  const double given_any = chance > 0 ? expected / chance : 1;
  const std::vector<std::size_t>& groups = model_.jumping;
  for (std::size_t index = 0; index < cases_.size(); ++index) {
    const auto jumps = [&](std::size_t group) {
      const auto bit = static_cast<std::size_t>(std::ranges::find(groups, group) - groups.begin());
      return (index >> bit & 1U) == 1 ? given_any : 0;
    };
    cases_[index].probability = 1;
    for (const std::size_t group : groups) {
      cases_[index].probability *= jumps(group) > 0 ? chance : 1 - chance;
    }
    if (index > 0) {
      factorize_with(length, jumps, &factors_[index * size_ * size_]);
    }
  }
  factorize_with(
      length, [expected](std::size_t /*group*/) { return expected; },
      &factors_[cases_.size() * size_ * size_]);
}

}  // namespace noiselens
