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
        table_(parts.states, 1),
        parents_(kept_ * cases_),
        rows_(parents_.size() * parts.states),
        family_tops_(kept_) {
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
    std::size_t family = 0;
    for (const Member& parent : set_->members()) {
      for (const JumpCase& jump : transition.cases) {
        if (jump.probability > 0) {
          one_case.q_factor = jump.q_factor;
          belief_.assign(parent.view());
          belief_.predict(one_case);
          Member& member = next_->add(parent.weight * jump.probability, belief_.view());
          member.family = family;
          std::ranges::fill(member.origins, 0.0);
          member.origins[origin] = 1;
        }
        ++origin;
      }
      ++family;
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

  /// One explanation of a reading, by one member and one part of the noise.
  struct Child {
    std::size_t parent = 0;
    Posterior part{};
    double weight = 0;
  };

  /// In `next_`, for the children of an update.
  void make_room(std::size_t parts) {
    const std::size_t children = kept_ * cases_ * parts;
    if (children > MergeTable::most) {
      throw InputError(
          "filters.gsf.hypotheses is " + std::to_string(kept_) + ", but must be at most " +
          std::to_string(MergeTable::most / (cases_ * parts)) + " with these jumps and this noise");
    }
    next_->clear();
    next_->reserve(children);
    if (children_.size() < children) {
      children_.resize(children);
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
    const std::span<Child> children = split(reading);
    if (detail == Detail::all) {
      double pit = 0;
      for (std::size_t i = 0; i < set_->size(); ++i) {
        pit += set_->members()[i].weight *
               noise.convolved_cdf(noise.prior(parents_[i].residual, parents_[i].variance));
      }
      judgement.pit = std::min(pit, 1.0);
    }
    double level = -HUGE_VAL;
    for (const Child& child : children) {
      level = std::max(level, child.part.log_scale);
    }
    if (std::isinf(level)) {
      judgement.loglik = level;  // every state is known exactly, and nothing is learned
      return;
    }
    double total = 0;
    for (Child& child : children) {
      const double below = child.part.log_scale - level;
      child.weight *= below == 0 ? 1 : below < -700 ? 0 : std::exp(below);
      total += child.weight;
    }
    if (detail != Detail::none) {
      judgement.loglik = level + std::log(total * noise.inverse_scale());
    }
    adopt(children, total, noise);
  }

  /// The children's weights still lack the factor exp(log_scale).
  std::span<Child> split(const Reading& reading) {
    const Distribution& noise = Distribution::of(*reading.noise);
    const NoiseParts& noise_parts = noise_parts_.of(reading);
    make_room(noise_parts.most());
    if (reading.period > 0 && reading.curve == nullptr) {
      drop_aliases(reading);
    }
    const std::size_t n = belief_.size();
    Child* child = children_.data();
    bool outside = true;
    for (std::size_t i = 0; i < set_->size(); ++i) {
      const Member& parent = set_->members()[i];
      belief_.assign(parent.view());
      const PlainReading plain = belief_.plain(reading);
      copy_numbers(std::span(plain.c, n), &rows_[i * n]);
      const Innovation innovation{plain.residual, belief_.variance_along(plain.c), plain.scale};
      parents_[i] = innovation;
      const Prior prior = noise.prior(innovation.residual, innovation.variance);
      outside = outside && noise.outside(prior.mean);
      std::size_t count = 1;
      if (kept_ > 1 && innovation.variance > least_variance) {
        count = noise_parts.split(prior, parts_.data());
      } else {
        parts_[0] = posterior_of(noise, innovation);
      }
      const double weight = parent.weight / innovation.scale;
      for (const Posterior& part : std::span(parts_).first(count)) {
        *child++ = {i, part, weight * part.mass};
      }
    }
    counts().outside_support += outside ? 1 : 0;
    return {children_.data(), child};
  }

  /// Angles that went opposite ways round end up a period apart. No reading can tell them from
  /// each other, and their mean points the wrong way.
  void drop_aliases(const Reading& reading) {
    const auto angle = [&](const Member& member) {
      return belief_.dot(reading.c, member.mean.data());
    };
    const double main = angle(*std::ranges::max_element(set_->members(), {}, &Member::weight));
    set_->drop_if([&](const Member& member) {
      return std::abs(angle(member) - main) > 0.75 * reading.period;
    });
  }

  /// Makes the children the belief. Merging is dear, so where they are too many, light ones are
  /// dropped if they take two unlikely events: one for their family, and one for themselves. A
  /// single event, such as a rare jump, must stay until later readings can confirm it.
  void adopt(std::span<const Child> children, double total, const Distribution& noise) {
    const std::span<const Member> members = set_->members();
    std::ranges::fill(family_tops_, 0.0);
    for (const Child& child : children) {
      double& top = family_tops_[members[child.parent].family];
      top = std::max(top, child.weight);
    }
    const double heaviest = std::ranges::max(family_tops_);
    const double light = children.size() > kept_ ? light_share_ * total : 0;
    constexpr double negligible = 1e-12;
    for (const Child& child : children) {
      const Member& parent = members[child.parent];
      const double top = family_tops_[parent.family];
      if (child.weight < negligible * total ||
          (child.weight < light && child.weight < top && top < heaviest)) {
        continue;
      }
      belief_.assign(parent.view());
      if (parents_[child.parent].variance > least_variance) {
        const double variance = belief_.variance_along(&rows_[child.parent * belief_.size()]);
        belief_.correct(correction_to(child.part, noise, variance));
      }
      Member& member = next_->add(child.weight, belief_.view());
      member.family = parent.family;
      copy_numbers(parent.origins, member.origins.data());
    }
    next_->normalise();
    std::swap(set_, next_);
  }

  std::size_t kept_;
  std::size_t cases_;
  double light_share_ = 1e-2 / std::pow(static_cast<double>(kept_), 3);
  PerNoise<NoiseParts> noise_parts_;
  Belief<N> belief_;
  std::unique_ptr<GaussianSet<N>> set_;
  std::unique_ptr<GaussianSet<N>> next_;
  MergeTable table_;
  std::vector<Posterior> parts_;
  std::vector<Innovation> parents_;  ///< the reading against each member
  std::vector<double> rows_;         ///< and its row of C, made plain about each
  std::vector<Child> children_;
  std::vector<double> family_tops_;  ///< the weight of each family's heaviest child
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
