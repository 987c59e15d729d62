#include "brute_force.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "noise/distribution.h"

namespace noiselens::test {
namespace {

struct Node {
  double z;
  double weight;
  double log_height;
};

/// Cuts that close in on a point from both sides, in half octaves.
void add_cuts_around(double point, std::vector<double>& cuts) {
  cuts.push_back(point);
  for (int step = point == 0 ? -400 : -70; step <= 110; ++step) {
    cuts.insert(cuts.end(), {point - std::exp2(step / 2.0), point + std::exp2(step / 2.0)});
  }
}

/// Five Gauss-Legendre nodes between each cut and the next.
std::vector<Node> nodes_between(std::vector<double> cuts, const Distribution& noise, Prior prior) {
  constexpr std::array places{-0.906179845938664, -0.5384693101056831, 0.0, 0.5384693101056831,
                              0.906179845938664};
  constexpr std::array weights{0.2369268850561891, 0.4786286704993665, 0.5688888888888889,
                               0.4786286704993665, 0.2369268850561891};
  std::ranges::sort(cuts);
  std::vector<Node> nodes;
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    const double half = (cuts[i] - cuts[i - 1]) / 2;
    for (std::size_t k = 0; k < places.size() && half > 0; ++k) {
      const double z = cuts[i - 1] + half * (1 + places[k]);
      const double d = prior.mean - z;
      nodes.push_back(
          {z, half * weights[k], -d * d / (2 * prior.variance) - noise.cost_anywhere(z).r});
    }
  }
  return nodes;
}

}  // namespace

// In the noise's standard variable, where an edge of the support is at exactly 0.
ExactUpdate brute_force_update(const Noise& noise, double prior_variance, double residual) {
  const Distribution& standard = Distribution::of(noise);
  const Facts& facts = standard.facts();
  const Prior prior{(residual - facts.location) / facts.scale,
                    prior_variance / facts.scale / facts.scale};
  std::vector<double> cuts;
  for (const double landmark : {facts.support.lower, facts.support.upper, prior.mean, 0.0}) {
    if (std::isfinite(landmark)) {
      add_cuts_around(landmark, cuts);
    }
  }
  for (const double mode : facts.modes) {
    add_cuts_around(mode, cuts);
  }
  for (int i = -600; i <= 600; ++i) {
    cuts.push_back(i / 15.0);
  }
  std::vector<Node> nodes = nodes_between(cuts, standard, prior);
  const auto highest = [&nodes] { return std::ranges::max(nodes, {}, &Node::log_height); };
  for (int round = 0; round < 2; ++round) {
    add_cuts_around(highest().z, cuts);
    nodes = nodes_between(cuts, standard, prior);
  }

  const double top = highest().log_height;
  double mass = 0;
  double mean = 0;
  for (Node& node : nodes) {
    node.weight *= std::exp(node.log_height - top);
    mass += node.weight;
    mean += node.weight * node.z;
  }
  mean /= mass;
  double variance = 0;
  for (const Node& node : nodes) {
    variance += node.weight * (node.z - mean) * (node.z - mean) / mass;
  }
  return {(prior.mean - mean) * facts.scale, variance * facts.scale * facts.scale,
          top + std::log(mass / std::sqrt(2 * std::numbers::pi * prior_variance))};
}

}  // namespace noiselens::test
