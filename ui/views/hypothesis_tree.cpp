#include "ui/views/hypothesis_tree.h"

#include <algorithm>
#include <cmath>

#include "scenario/parts.h"
#include "track/outliers.h"
#include "track/track.h"

namespace noiselens {
namespace {

Explanation explanation_of(const Descent& descent, const HypothesisTree::Level& level) {
  if (level.nodes[descent.child].far) {
    return Explanation::outlier;
  }
  const bool jumped = descent.jump_case != 0 && descent.jump_case != Descent::any_case;
  return jumped ? Explanation::jump : Explanation::usual;
}

/// An angle is taken on the reading's own turn.
double expected_reading(const Reading& reading, const double* state, std::size_t size) {
  const Comparison at = compare(reading, state, size);
  return std::isnan(at.residual) ? at.predicted : reading.value - at.residual;
}

/// After the track has taken the row.
HypothesisTree::Level level_of(Track& track, const LogRow& row, std::size_t output) {
  const std::size_t size = track.stepper().size();
  const Reading& reading = track.stepper().readings()[output];
  Hypotheses held(size);
  track.estimator().read_hypotheses(held);
  HypothesisTree::Level level{.reading = reading.value, .truth = NAN, .descents = held.descents};
  if (row.truth.size() == track.model().states) {
    std::vector<double> truth(row.truth.begin(), row.truth.end());
    truth.resize(size);
    level.truth = expected_reading(reading, truth.data(), size);
  }
  const OutlierRule rule(track.estimator().judging_noise());
  Belief<any_size> belief(size);
  for (std::size_t i = 0; i < held.count(); ++i) {
    belief.assign(held[i]);
    const Judgement judgement = judge_against(belief, reading);
    level.nodes.push_back({held.weights[i], expected_reading(reading, held[i].mean, size),
                           std::sqrt(judgement.variance), rule.far(output, judgement)});
  }
  return level;
}

}  // namespace

double HypothesisTree::probability(Explanation explanation, std::size_t of,
                                   std::size_t given) const {
  std::vector<double> weights;
  for (const Node& node : levels[given].nodes) {
    weights.push_back(node.weight);
  }
  for (std::size_t level = given; level > of; --level) {
    std::vector<double> earlier(levels[level - 1].nodes.size());
    for (const Descent& descent : levels[level].descents) {
      earlier.at(descent.parent) += weights[descent.child] * descent.share;
    }
    weights = std::move(earlier);
  }
  double sum = 0;
  for (const Descent& descent : levels[of].descents) {
    if (explanation_of(descent, levels[of]) == explanation) {
      sum += weights[descent.child] * descent.share;
    }
  }
  return sum;
}

std::vector<HypothesisTree::Turn> HypothesisTree::lineage(std::size_t node) const {
  std::vector<Turn> turns(levels.size());
  for (std::size_t level = levels.size(); level-- > 0;) {
    Descent main{.child = static_cast<std::uint16_t>(node), .share = 0};
    for (const Descent& descent : levels[level].descents) {
      main = descent.child == node && descent.share > main.share ? descent : main;
    }
    turns[level] = {&levels[level].nodes.at(node), explanation_of(main, levels[level])};
    node = main.parent;
  }
  return turns;
}

std::optional<std::string> filter_with_hypotheses(const UpdateFocus& focus) {
  // Where each row has its own sensor, an output is no one quantity over time.
  if (!focus.log || !focus.log->source.empty() || focus.log->anchors.width > 0) {
    return std::nullopt;
  }
  for (const std::string& filter : chosen_filters(focus.scenario)) {
    if (kind_of(filter).keeps_hypotheses) {
      return filter;
    }
  }
  return std::nullopt;
}

HypothesisTree hypothesis_tree(const UpdateFocus& focus, const std::string& filter, double shift,
                               const std::stop_token& stop) {
  constexpr std::size_t depth = 10;
  Track track(focus.scenario, filter, layout_of(*focus.log));
  LogRows rows(*focus.log, track.model());
  const std::size_t first = focus.step - std::min(focus.step, depth);
  track.begin(focus.scenario.study.seed);
  track.take(rows, {0, first}, {.stop = stop},
             [&](std::size_t, const Outcome&) { return !track.estimator().diverged(); });
  HypothesisTree tree{filter};
  for (std::size_t step = first + 1; step <= focus.step && !track.estimator().diverged(); ++step) {
    LogRow row = rows[step - 1];
    std::vector<double> readings(row.readings.begin(), row.readings.end());
    readings[focus.output] += step == focus.step ? shift : 0;
    row.readings = readings;
    track.take(row, Detail::none);
    tree.levels.emplace_back(level_of(track, row, focus.output)).step = step;
  }
  if (track.estimator().diverged()) {
    throw InputError(filter_title(filter) + " has diverged by this step");
  }
  return tree;
}

}  // namespace noiselens
