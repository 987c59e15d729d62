#include "filter/kinds/reweighted.h"

#include "filter/gaussian_engine.h"
#include "filter/nominal.h"

namespace noiselens {
namespace {

template <std::size_t N>
class ReweightedRule {
 public:
  ReweightedRule(const EngineParts& parts, Reweighting rule, double setting)
      : noise_(nominal_noise(parts)), rule_(rule), setting_(setting) {}

  void update(const Update<N>& update) {
    update.in_turn([&](const Reading& reading, const Innovation& innovation) {
      const Gaussian& noise = noise_.of(reading, update.known_plain);
      const double residual = innovation.residual - noise.mean;
      const Surprise surprise{residual / std::sqrt(noise.variance),
                              innovation.variance / noise.variance};
      const double variance = noise.variance * rule_(surprise, setting_);
      return std::isfinite(variance)
                 ? Correction{residual / (innovation.variance + variance), variance, 1}
                 : Correction{};
    });
  }

 private:
  PerNoise<Gaussian> noise_;
  Reweighting rule_;
  double setting_;
};

}  // namespace

std::unique_ptr<Engine> make_reweighted_engine(const EngineParts& parts, Reweighting rule,
                                               double setting) {
  return make_sized<Engine, EnginesOf<ReweightedRule>::Sized>(parts.states, parts, rule, setting);
}

FilterKind rival_kind(Description description, decltype(FilterKind::make) make) {
  for (Parameter& parameter : nominal_parameters()) {
    description.parameters.push_back(std::move(parameter));
  }
  return {.description = std::move(description), .make = make, .group = FilterGroup::rivals};
}

}  // namespace noiselens
