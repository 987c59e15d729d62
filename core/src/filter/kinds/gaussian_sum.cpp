#include <numeric>

#include "base/limits.h"
#include "filter/exact_update.h"
#include "filter/gaussian_set.h"
#include "filter/kinds/kinds.h"
#include "filter/noise_parts.h"
#include "filter/per_noise.h"

namespace noiselens {
namespace {

/// The Gaussian-sum filter of Sorenson and Alspach (1971). A prediction splits each hypothesis by
/// the jumps that may happen, and an update by the parts of the noise.
template <std::size_t N>
class GaussianSumEngine final : public BayesEngine {
 public:
  explicit GaussianSumEngine(const EngineParts& parts)
      : kept_(static_cast<std::size_t>(number(parts.options, "hypotheses"))),
        cases_(parts.jump_cases),
        noise_parts_(parts.noise, [](const Noise& noise) { return NoiseParts(noise); }),
        belief_(parts.states),
        set_(std::make_unique<GaussianSet<N>>(parts.states, kept_ * cases_)),
        next_(std::make_unique<GaussianSet<N>>(parts.states, kept_ * cases_)),
        table_(parts.states, 1) {
    for (const NoiseParts& each : noise_parts_.all()) {
      make_room(each.most());
      std::swap(set_, next_);
      make_room(each.most());
    }
  }

  void begin(std::uint64_t seed) override {
    Engine::begin(seed);
    set_->clear();
    std::ranges::fill(set_->add(1, belief_.view()).origins, 0.0);
  }

  void assign(StateView state) override {
    set_->reduce(1, table_);
    Member& only = set_->members().front();
    only.weight = 1;
    only.assign(state);
  }

  void predict(const Transition& transition) override {
    set_->reduce(kept_, table_);
    next_->clear();
    Transition one_case = transition;
    std::size_t origin = 0;
    for (const Member& parent : set_->members()) {
      for (const JumpCase& jump : transition.cases) {
        if (jump.probability > 0) {
          one_case.q_factor = jump.q_factor;
          belief_.assign(parent.view());
          belief_.predict(one_case);
          const std::span<double> origins =
              next_->add(parent.weight * jump.probability, belief_.view()).origins;
          std::ranges::fill(origins, 0.0);
          origins[origin] = 1;
        }
        ++origin;
      }
    }
    std::swap(set_, next_);
  }

  void update(Readings readings) override { judge(readings, Detail::none, {}); }

  void judge(Readings readings, Detail detail, std::span<Judgement> judgements) override {
    for (std::size_t i = 0; i < readings.size() && detail != Detail::none; ++i) {
      judgements[i] = detail == Detail::all ? prediction_of(readings[i]) : Judgement{};
    }
    for (std::size_t i = 0; i < readings.size(); ++i) {
      if (!std::isnan(readings[i].value)) {
        // A jump that only a later reading of this row can see must last until then.
        set_->reduce(kept_ * cases_, table_);
        Judgement unwanted;
        take(readings[i], detail, detail == Detail::none ? unwanted : judgements[i]);
      }
    }
    set_->reduce(kept_, table_);
  }

  void read(StateSpan state) override { set_->collapse(state); }

  void read_hypotheses(Hypotheses& hypotheses) override {
    hypotheses.resize(set_->size());
    hypotheses.descents.clear();
    for (std::size_t child = 0; child < set_->size(); ++child) {
      const Member& member = set_->members()[child];
      hypotheses.weights[child] = member.weight;
      copy_numbers(member.mean, hypotheses[child].mean);
      copy_numbers(member.factor, hypotheses[child].factor);
      for (std::size_t origin = 0; origin < member.origins.size(); ++origin) {
        if (member.origins[origin] > 0) {
          hypotheses.descents.push_back({static_cast<std::uint16_t>(origin / cases_),
                                         static_cast<std::uint16_t>(origin % cases_),
                                         static_cast<std::uint16_t>(child),
                                         member.origins[origin]});
        }
      }
    }
  }

  [[nodiscard]] bool diverged() const override {
    double sum = 0;
    for (const Member& member : set_->members()) {
      sum = std::accumulate(member.mean.begin(), member.mean.end(), sum + member.weight);
      sum = std::accumulate(member.factor.begin(), member.factor.end(), sum);
    }
    return !std::isfinite(sum);
  }

 private:
  using Member = typename GaussianSet<N>::Member;

  /// In `next_`, for the children of an update.
  void make_room(std::size_t parts) {
    const std::size_t children = kept_ * cases_ * parts;
    if (children > MergeTable::most) {
      throw InputError("filters.gsf.hypotheses is " + std::to_string(kept_) +
                       ", but must be at most " + std::to_string(MergeTable::most / (cases_ * parts)) +
                       " with these jumps and this noise");
    }
    next_->clear();
    next_->reserve(children);
    if (log_scales_.size() < children) {
      log_scales_.resize(children);
      parts_.resize(parts);
      table_ = MergeTable(belief_.size(), children);
    }
  }

  Judgement prediction_of(const Reading& reading) {
    double first = 0;  // moments about the first hypothesis's prediction, so that none cancel
    double second = 0;
    double origin = 0;
    double scale = 0;
    Judgement judgement;
    for (const Member& member : set_->members()) {
      belief_.assign(member.view());
      const PlainReading plain = belief_.plain(reading);
      if (&member == set_->members().data()) {
        origin = plain.predicted;
        judgement.residual = plain.residual * plain.scale;
      }
      const double gap = plain.predicted - origin;
      first += member.weight * gap;
      second +=
          member.weight * (belief_.variance_along(plain.c) * plain.scale * plain.scale + gap * gap);
      scale += member.weight * plain.scale;
    }
    return {.residual = judgement.residual - first,
            .variance = std::max(second - first * first, 0.0),
            .scale = scale};
  }

  void take(const Reading& reading, Detail detail, Judgement& judgement) {
    const Distribution& noise = Distribution::of(*reading.noise);
    const NoiseParts& noise_parts = noise_parts_[reading];
    make_room(noise_parts.most());
    double pit = 0;
    bool outside = true;
    for (const Member& parent : set_->members()) {
      belief_.assign(parent.view());
      const Innovation innovation = belief_.project(reading);
      const Prior prior = noise.prior(innovation.residual, innovation.variance);
      outside = outside && noise.outside(prior.mean);
      pit += detail == Detail::all ? parent.weight * noise.convolved_cdf(prior) : 0;
      std::size_t count = 1;
      if (kept_ > 1 && innovation.variance > least_variance) {
        count = noise_parts.split(prior, parts_.data());
      } else {
        parts_[0] = posterior_of(noise, innovation);
      }
      for (const Posterior& part : std::span(parts_).first(count)) {
        add_child(parent, part, noise, innovation);
      }
    }
    counts().outside_support += outside ? 1 : 0;
    const double evidence = weigh_children();
    if (detail != Detail::none) {
      judgement.loglik = evidence + std::log(noise.inverse_scale());
      judgement.pit = detail == Detail::all ? std::min(pit, 1.0) : Judgement::missing;
    }
  }

  /// `belief_` must have been projected on the reading, from the parent.
  void add_child(const Member& parent, const Posterior& part, const Distribution& noise,
                 const Innovation& innovation) {
    belief_.assign(parent.view());
    if (innovation.variance > least_variance) {
      belief_.correct(correction_to(part, noise, innovation.variance));
    }
    log_scales_[next_->size()] = part.log_scale;
    const Member& child = next_->add(parent.weight * part.mass / innovation.scale, belief_.view());
    copy_numbers(parent.origins, child.origins.data());
  }

  /// Makes the children the belief, and returns the log of their evidence.
  double weigh_children() {
    const std::span<const double> levels(log_scales_.data(), next_->size());
    const double top = std::ranges::max(levels);
    if (std::isinf(top)) {
      return top;  // every state is known exactly, and nothing is learned
    }
    for (std::size_t i = 0; i < levels.size(); ++i) {
      next_->members()[i].weight *= levels[i] == top ? 1 : std::exp(levels[i] - top);
    }
    const double total = next_->normalise();
    std::swap(set_, next_);
    return top + std::log(total);
  }

  std::size_t kept_;
  std::size_t cases_;
  PerNoise<NoiseParts> noise_parts_;
  Belief<N> belief_;
  std::unique_ptr<GaussianSet<N>> set_;
  std::unique_ptr<GaussianSet<N>> next_;
  MergeTable table_;
  std::vector<Posterior> parts_;
  std::vector<double> log_scales_;  ///< of the evidence of each of `next_`
};

}  // namespace

FilterKind gaussian_sum_kind() {
  return {
      .description =
          {"gsf",
           "Gaussian sum",
           "The Gaussian-sum filter keeps a few hypotheses, so it can leave open whether a reading "
           "was an outlier or a jump until the next one tells. Its smoother keeps steps sharp.",
           {{.key = "hypotheses",
             .help = "The most Gaussians that are kept. With one it is the moment filter.",
             .kind = Kind::integer,
             .range = {1, limits::hypotheses},
             .slider = {1, 16},
             .fallback = 4.0}}},
      .make =
          [](const EngineParts& parts) {
            return make_sized<Engine, GaussianSumEngine>(parts.states, parts);
          },
      .group = FilterGroup::ours,
      .keeps_hypotheses = true};
}

}  // namespace noiselens
