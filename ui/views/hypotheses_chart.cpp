#include <algorithm>
#include <array>
#include <cmath>

#include "base/strings.h"
#include "base/text.h"
#include "ui/views/update_charts.h"

namespace noiselens {
namespace {

constexpr std::size_t recent_levels = 4;

using Lineage = std::vector<HypothesisTree::Turn>;

struct ExplanationLook {
  const char* name;
  Ink ink;
  Symbol symbol;
};

const ExplanationLook& explanation_look(Explanation explanation) {
  static constexpr std::array looks{ExplanationLook{"nothing unusual", Ink::accent, Symbol::dot},
                                    ExplanationLook{"outlier", Ink::bad, Symbol::square},
                                    ExplanationLook{"jump", Ink::good, Symbol::triangle}};
  return looks.at(static_cast<std::size_t>(explanation));
}

/// It never rounds a doubt away.
std::string chance_text(double probability) {
  if (probability > 0.995 || probability < 0.005) {
    return probability > 0.5 ? ">99%" : "<1%";
  }
  return std::to_string(std::lround(100 * probability)) + "%";
}

std::string chances_text(const HypothesisTree& tree, std::size_t of, std::size_t given) {
  std::vector<std::string> parts;
  for (const Explanation each : {Explanation::outlier, Explanation::jump, Explanation::usual}) {
    if (const double chance = tree.probability(each, of, given); chance >= 0.005) {
      parts.push_back(std::string(explanation_look(each).name) + " " + chance_text(chance));
    }
  }
  return join(parts);
}

/// About the latest reading that was unusual when it came, and what has become of it.
std::string doubt_text(const HypothesisTree& tree) {
  const std::size_t last = tree.levels.size() - 1;
  for (std::size_t ago = 0; ago < std::min(recent_levels, tree.levels.size()); ++ago) {
    const std::size_t level = last - ago;
    const double outlier = tree.probability(Explanation::outlier, level, level);
    const double jump = tree.probability(Explanation::jump, level, level);
    if (outlier + jump < 0.2) {
      continue;
    }
    const std::string then = "Reading " + std::to_string(tree.levels[level].step) + ": " +
                             chances_text(tree, level, level) + ".";
    if (ago > 0) {
      return then + " " + counted(ago, "reading") + " later: " + chances_text(tree, level, last) +
             ".";
    }
    return then + (std::max(outlier, jump) < 0.95 ? " The next reading will tell more." : "");
  }
  return "None of the latest readings looked like an outlier or a jump.";
}

/// The level of its latest outlier or jump on which not all the others agree, or else of a recent
/// one.
std::optional<std::size_t> telling_level(const Lineage& own, const std::vector<Lineage>& all) {
  std::optional<std::size_t> agreed;
  for (std::size_t level = own.size(); level-- > 0;) {
    const Explanation explanation = own[level].explanation;
    if (explanation == Explanation::usual) {
      continue;
    }
    if (std::ranges::any_of(all,
                            [&](auto& other) { return other[level].explanation != explanation; })) {
      return level;
    }
    if (!agreed && level + recent_levels >= own.size()) {
      agreed = level;
    }
  }
  return agreed;
}

/// The heaviest first, without those too light to matter.
std::vector<Lineage> notable_lineages(const HypothesisTree& tree) {
  constexpr std::size_t most = 6;
  std::vector<Lineage> all;
  for (std::size_t node = 0; node < tree.levels.back().nodes.size(); ++node) {
    all.push_back(tree.lineage(node));
  }
  std::ranges::stable_sort(all, std::greater(),
                           [](auto& each) { return each.back().node->weight; });
  std::erase_if(all, [](const Lineage& each) { return each.back().node->weight < 1e-3; });
  all.resize(std::min(all.size(), most));
  return all;
}

/// Hypotheses that tell the same story, and end within two s.d. of the heaviest of them.
struct HypothesisGroup {
  const Lineage& heaviest;
  std::optional<std::size_t> telling;
  double weight = 0;

  [[nodiscard]] const ExplanationLook& look() const {
    return explanation_look(telling ? heaviest[*telling].explanation : Explanation::usual);
  }

  [[nodiscard]] bool takes(const HypothesisGroup& other) const {
    const HypothesisTree::Node& head = *heaviest.back().node;
    return other.telling == telling && &other.look() == &look() &&
           std::abs(other.heaviest.back().node->value - head.value) < 2 * head.sd;
  }

  [[nodiscard]] std::string label(const Values& steps) const {
    return chance_text(weight) + (telling ? " " + std::string(look().name) + " at " +
                                                std::to_string(std::lround(steps[*telling]))
                                          : "");
  }
};

/// A line as thick as it is likely, with a mark where it took a reading for an outlier or a jump.
void add_lineage(Chart& chart, const Values& steps, const HypothesisGroup& alone) {
  const auto values_where = [&](std::optional<Explanation> wanted) {
    std::vector<double> values;
    for (const auto& [node, explanation] : alone.heaviest) {
      values.push_back(wanted.value_or(explanation) == explanation ? node->value : NAN);
    }
    return values;
  };
  chart.layers.push_back({.name = "hypotheses",
                          .x = steps,
                          .y = values_where({}),
                          .weight = 0.45 + 1.5 * alone.weight,
                          .column = "hypothesis " + alone.label(steps)});
  for (const Explanation each : {Explanation::outlier, Explanation::jump}) {
    const ExplanationLook& look = explanation_look(each);
    chart.layers.push_back({.name = look.name,
                            .shape = Shape::points,
                            .ink = look.ink,
                            .x = steps,
                            .y = values_where(each),
                            .weight = 1 + 0.8 * alone.weight,
                            .decoration = true,
                            .symbol = look.symbol});
  }
}

void add_hypotheses(Chart& chart, const Values& steps, const HypothesisTree& tree) {
  const std::vector<Lineage> all = notable_lineages(tree);
  std::vector<HypothesisGroup> groups;
  for (const Lineage& own : all) {
    const HypothesisGroup alone{own, telling_level(own, all), own.back().node->weight};
    add_lineage(chart, steps, alone);
    const auto group = std::ranges::find_if(groups, [&](auto& each) { return each.takes(alone); });
    if (group == groups.end()) {
      groups.push_back(alone);
    } else {
      group->weight += alone.weight;
    }
  }
  for (const HypothesisGroup& group : groups) {
    chart.layers.push_back({.name = "hypotheses",
                            .shape = Shape::points,
                            .x = {steps.greatest()},
                            .y = {group.heaviest.back().node->value},
                            .weight = 0.5,
                            .labels = {group.label(steps)},
                            .decoration = true});
  }
}

}  // namespace

Chart hypotheses_chart(const HypothesisTree& tree) {
  const auto over_levels = [&](auto member) {
    std::vector<double> values;
    values.reserve(tree.levels.size());
    for (const HypothesisTree::Level& level : tree.levels) {
      values.push_back(static_cast<double>(level.*member));
    }
    return Values(std::move(values));
  };
  const Values steps = over_levels(&HypothesisTree::Level::step);
  const Values readings = over_levels(&HypothesisTree::Level::reading);
  const Values truth = over_levels(&HypothesisTree::Level::truth);
  constexpr double room_for_labels = 5;
  Chart chart{.title = "Hypotheses",
              .subtitle = "of " + filter_title(tree.filter) + ", with their weights",
              .caption = doubt_text(tree),
              .x = {"step", steps.least() - 0.5, steps.greatest() + room_for_labels, false, true},
              .y = {"measured quantity"},
              .hint = "Drag the ringed reading to try another."};
  chart.layers.push_back({.name = "readings",
                          .shape = Shape::points,
                          .ink = Ink::muted,
                          .x = steps,
                          .y = readings,
                          .weight = 1.2});
  if (std::isfinite(truth.least())) {
    chart.layers.push_back(
        {.name = "truth", .ink = Ink::muted, .x = steps, .y = truth, .weight = 0.6});
  }
  chart.layers.push_back({.name = "readings",
                          .shape = Shape::points,
                          .ink = Ink::strong,
                          .x = {steps.greatest()},
                          .y = {readings.all().back()},
                          .weight = 2.6,
                          .decoration = true,
                          .symbol = Symbol::ring,
                          .handle = reading_handle});
  add_hypotheses(chart, steps, tree);
  return chart;
}

}  // namespace noiselens
