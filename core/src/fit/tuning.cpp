#include "fit/tuning.h"

#include <algorithm>
#include <array>

namespace noiselens {
namespace {

constexpr std::array drive_grid{-18.0, -13.0, -10.0, -7.5, -5.5, -4.0, -2.5, -1.0, 0.5, 2.0, 5.0};
constexpr std::array step_grid{1.5, 3.0, 4.5, 7.0};
constexpr std::array turn_grid{-4.0, -2.0, 0.0, 2.0};

void scan(const Likelihood& likelihood, Guess& guess, double& value, std::span<const double> grid) {
  double best = value;
  for (const double place : grid) {
    value = place;
    if (const double cost = likelihood.cost(guess); cost < guess.cost) {
      guess.cost = cost;
      best = place;
    }
  }
  value = best;
}

}  // namespace

Guess improved(const Likelihood& likelihood, Guess guess, Scope scope, const Effort& effort,
               const Objective& objective) {
  const auto cost = [&] { return objective ? objective(guess) : likelihood.cost(guess); };
  const std::vector<std::vector<Knob>> groups = likelihood.form().knobs(guess, scope);
  guess.cost = groups.empty() ? cost() : guess.cost;
  for (const std::vector<Knob>& group : groups) {
    const auto turn_to = [&](const Point& point) {
      for (std::size_t i = 0; i < group.size(); ++i) {
        *group[i].value = point[i];
      }
    };
    Search search{[&](const Point& point) {
                    turn_to(point);
                    return cost();
                  },
                  {},
                  likelihood.stop()};
    Point start;
    for (const Knob& knob : group) {
      start.push_back(*knob.value);
      search.bounds.push_back(knob.range);
    }
    const Minimum found = search.descend(search.best_of({&start, 1}), effort);
    turn_to(found.point);
    guess.cost = found.value;
  }
  return guess;
}

Guess scanned(const Likelihood& likelihood, Guess guess) {
  guess.cost = likelihood.cost(guess);
  if (guess.dynamics.steps) {
    scan(likelihood, guess, guess.step_size, step_grid);
  }
  if (guess.dynamics.turns) {
    scan(likelihood, guess, guess.turn_size, turn_grid);
  }
  for (double& drive : guess.drives) {
    scan(likelihood, guess, drive,
         {drive_grid.begin(), std::ranges::upper_bound(drive_grid, likelihood.form().most_drive)});
  }
  return guess;
}

Guess with_settled_rate(const Likelihood& likelihood, Guess guess) {
  guess.cost = likelihood.cost(guess);
  if (guess.dynamics.jumps()) {
    std::array grid{-0.45, -0.3, -0.15, 0.15, 0.3, 0.45};
    for (double& odds : grid) {
      odds = std::min(guess.jump_odds + odds, most_jump_odds);
    }
    scan(likelihood, guess, guess.jump_odds, grid);
  }
  return guess;
}

}  // namespace noiselens
