#include "filter/estimator.h"

#include "filter/kinds/kinds.h"
#include "filter/nominal.h"

namespace noiselens {
namespace {

EngineParts parts_of(const Stepper& stepper, const Settings& options) {
  return {stepper.size(), stepper.noise(), options, stepper.transition().cases.size()};
}

std::unique_ptr<Start> start_of(const Stepper& stepper, const FilterKind& kind) {
  const Model& model = stepper.model();
  if (!model.starts_at_reading && !model.starts_wide) {
    return nullptr;
  }
  return model.anchor_width > 0 ? make_range_start(stepper)
                                : make_axis_start(stepper, kind.can_lose_track);
}

}  // namespace

Estimator::Estimator(std::string_view filter, const Stepper& stepper, const Settings& options)
    : kind_(kind_of(filter)),
      engine_(make_engine(filter, parts_of(stepper, options))),
      bayes_engine_(dynamic_cast<BayesEngine*>(engine_.get())),
      start_(start_of(stepper, kind_)),
      helper_(kind_.needs_narrow_prior && stepper.model().starts_wide
                  ? make_moment_engine(parts_of(stepper, {}))
                  : nullptr),
      active_(engine_.get()),
      judge_(make_moment_engine(parts_of(stepper, {}))),
      judging_noise_(stepper.noise()),
      judged_(judging_noise_.size()),
      first_belief_(stepper.start()),
      belief_(first_belief_),
      prediction_(first_belief_),
      outcome_{std::vector<Judgement>(judged_.size()), {}} {
  outcome_.restarts.reserve(judged_.size() + 1);
  for (Noise& noise : judging_noise_) {
    if (kind_.judged_as_gaussian) {
      const Gaussian nominal = nominal_noise(noise, options);
      noise = Noise("gaussian", {{"mean", nominal.mean}, {"variance", nominal.variance}});
    }
  }
}

void Estimator::begin(std::uint64_t seed) {
  restarts_ = 0;
  outcome_.restarts.clear();
  engine_->begin(seed);
  engine_->assign(first_belief_);
  active_ = helper_ ? helper_.get() : engine_.get();
  if (start_) {
    start_->begin(belief_);
    active_->assign(belief_);
  }
}

void Estimator::assign(StateView state) {
  if (start_) {
    start_->settle();
  }
  active_ = engine_.get();
  active_->assign(state);
}

const Outcome& Estimator::update(const Step& step, Detail detail) {
  if (starting()) {
    update_from_start(step, detail);
  } else {
    update_judged(step, detail);
  }
  return outcome_;
}

void Estimator::update_from_start(const Step& step, Detail detail) {
  outcome_.restarts.clear();
  active_->read(belief_);
  const Start::Placing placing = start_->stage() == Start::Stage::placing
                                     ? start_->place(step, belief_)
                                     : Start::Placing::unchanged;
  if (placing != Start::Placing::unchanged) {
    active_->assign(belief_);
  }
  start_->recover(step.readings, belief_, outcome_.restarts);
  const bool restarted = !outcome_.restarts.empty();
  if (placing == Start::Placing::consumed) {
    std::ranges::fill(outcome_.readings, Judgement{});
    return;
  }
  const bool helped = active_ == helper_.get();
  if (restarted || helped) {
    // Before the belief changes hands, or is replaced since the readings have proved it wrong.
    judge_aside(step.readings, detail);
  }
  if (restarted) {
    restarts_ += std::ssize(outcome_.restarts);
    active_ = helper_ ? helper_.get() : engine_.get();
    active_->assign(belief_);
  }
  if (active_ == helper_.get() && start_->narrow(step.readings, belief_)) {
    active_ = engine_.get();
    active_->assign(belief_);
  }
  update_judged(step, restarted || helped ? Detail::none : detail);
}

[[gnu::always_inline]] inline void Estimator::update_judged(const Step& step, Detail detail) {
  const Readings readings = step.readings;
  if (detail == Detail::none && step.plain) {
    active_->update_plain(readings);
    return;
  }
  if (detail != Detail::none && active_ == bayes_engine_) {
    bayes_engine_->judge(readings, detail, outcome_.readings);
    return;
  }
  judge_aside(readings, detail);
  active_->update(readings);
}

void Estimator::judge_aside(Readings readings, Detail detail) {
  if (detail == Detail::none) {
    return;
  }
  for (std::size_t i = 0; i < readings.size(); ++i) {
    judged_[i] = readings[i];
    if (readings[i].output < judging_noise_.size()) {
      judged_[i].noise = &judging_noise_[readings[i].output];
    }
  }
  active_->read(prediction_);
  judge_->assign(prediction_);
  judge_->judge(std::span(judged_).first(readings.size()), detail, outcome_.readings);
}

Events Estimator::events() const {
  Events events = engine_->events();
  events.restarts = restarts_;
  return events;
}

}  // namespace noiselens
