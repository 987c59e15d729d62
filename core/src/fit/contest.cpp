#include "fit/contest.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "fit/error_fit.h"
#include "fit/sample.h"
#include "fit/tuning.h"

namespace noiselens {
namespace {

/// A difference of BIC that chance does not make.
constexpr double clear_lead = 6;

void rank(const Likelihood& likelihood, std::vector<Guess>& guesses) {
  std::ranges::stable_sort(guesses, {}, [&](const Guess& guess) {
    return std::isfinite(guess.cost) ? likelihood.bic(guess) : std::numeric_limits<double>::max();
  });
}

/// Jumps come with several hypotheses, which also help against heavy tails. So where jumps lead,
/// the smooth motions get as many.
void rank_on_equal_terms(const Likelihood& likelihood, std::vector<Guess>& guesses) {
  rank(likelihood, guesses);
  if (!guesses.front().dynamics.jumps()) {
    return;
  }
  for (Guess& guess : guesses) {
    if (guess.hypotheses < searching_hypotheses) {
      Guess many = guess;
      many.hypotheses = searching_hypotheses;
      many.cost = likelihood.cost(many);
      guess = many.cost < guess.cost ? many : guess;
    }
  }
  rank(likelihood, guesses);
}

/// Whether a search could make up for a guess's lag: `reach` nats for each reading, and a few more.
bool within(const Likelihood& likelihood, const Guess& guess, const Guess& leader, double reach) {
  return likelihood.bic(guess) - likelihood.bic(leader) < 30 + 2 * reach * likelihood.readings();
}

/// Jumps take over some of the work of the drive.
Guess with_jumps(const Guess& start, const Guess& smooth, Dynamics dynamics) {
  Guess guess = with_motion(start, smooth);
  std::ranges::transform(guess.drives, guess.drives.begin(), [](double each) { return each - 2; });
  guess.dynamics = dynamics;
  guess.hypotheses = searching_hypotheses;
  return guess;
}

/// The best of the form's own shapes at the pilot's width, and of its fit to the pilot's residuals.
/// Those are the noise blurred by the prediction's error, which keeps its shape.
Guess first_look(const Likelihood& likelihood, const Guess& pilot, const NoiseForm& form,
                 std::span<const std::vector<double>> residuals) {
  Guess guess = pilot;
  guess.form = &form;
  guess.symmetric = false;
  for (std::size_t i = 0; i < guess.shapes.size(); ++i) {
    const Ruler& ruler = likelihood.form().channels[i].ruler;
    guess.shapes[i] = residuals[i].size() < 10
                          ? form.starts().front()
                          : fit_errors(form, residuals[i], ruler, likelihood.stop()).point;
  }
  guess.cost = likelihood.cost(guess);
  std::vector<std::vector<Point>> others;
  for (const Point& shape : form.starts()) {
    std::vector<Point>& shapes = others.emplace_back();
    for (const Point& own : pilot.shapes) {
      shapes.push_back(form.stretched(shape, own[0]));
    }
  }
  if (form.components() >= 2) {
    std::vector<Point>& shapes = others.emplace_back(pilot.shapes);
    for (Point& shape : shapes) {
      if (form.components() == 3) {
        shape.insert(shape.end(), {shape[1] - 0.7, 0, (shape[0] + shape[3]) / 2});
      }
    }
  }
  Guess best = guess;
  for (const std::vector<Point>& shapes : others) {
    guess.shapes = shapes;
    guess.cost = likelihood.cost(guess);
    best = guess.cost < best.cost || !std::isfinite(best.cost) ? guess : best;
  }
  return best;
}

/// With the filter to be used: `gsf` if the guess competed with it, or it clearly predicts better.
Guess polished(const Likelihood& likelihood, Guess guess) {
  Guess many = guess;
  many.hypotheses = final_hypotheses;
  if (guess.hypotheses > 1 ||
      2 * likelihood.readings() * (guess.cost - likelihood.cost(many)) > clear_lead) {
    guess = many;
  }
  // The most likely drive is often 0, under which the band claims too much. A prior that is flat
  // in the drive's s.d., and not in its logarithm, takes the largest that the readings allow.
  guess = improved(likelihood, guess, Scope::all, fine, [&](const Guess& each) {
    return likelihood.cost(each) -
           std::reduce(each.drives.begin(), each.drives.end()) / likelihood.readings();
  });
  return with_settled_rate(likelihood, guess);
}

}  // namespace

Guess pilot_guess(const ScenarioForm& form, int order) {
  static const NoiseForm spiky = noise_forms("mixture-2").front();
  Guess guess{.dynamics = {order},
              .drives = std::vector<double>(form.drive_count(), form.model.functions ? 0 : -2),
              .form = &spiky,
              .symmetric = true,
              .hypotheses = form.model.jumping.empty() ? 1 : searching_hypotheses};
  for (const Channel& channel : form.channels) {
    const double share = std::clamp(channel.spike_share, 1e-3, 0.4);
    guess.shapes.push_back({0, std::log(share / (1 - share)), 0, std::log(channel.spike_size)});
  }
  return guess;
}

std::vector<Guess> motion_round(const Likelihood& likelihood, const Guess& start,
                                const Field& field, Crew& crew) {
  std::vector<Guess> guesses;
  for (const int order : field.orders) {
    guesses.emplace_back(start).dynamics = {order};
  }
  crew.each(guesses.size(), 0.1, [&](std::size_t i) {
    guesses[i] = improved(likelihood, scanned(likelihood, guesses[i]), Scope::all, rough);
  });
  const std::vector<Guess> smooth = guesses;
  rank(likelihood, guesses);
  if (field.jumps == false || field.orders.front() == 0) {
    return guesses;
  }
  const auto enter = [&](std::span<const Dynamics> kinds) {
    std::vector<Guess> entrants;
    for (const Guess& base : smooth) {
      for (const Dynamics& kind : kinds) {
        if (kind.order == base.dynamics.order) {
          entrants.push_back(with_jumps(start, base, kind));
        }
      }
    }
    crew.each(entrants.size(), 0.15, [&](std::size_t i) {
      entrants[i] = scanned(likelihood, entrants[i]);
      if (field.jumps == true || within(likelihood, entrants[i], guesses.front(), 0.1)) {
        entrants[i] = improved(likelihood, entrants[i], Scope::all, rough);
      }
    });
    guesses.insert(guesses.end(), entrants.begin(), entrants.end());
    rank_on_equal_terms(likelihood, guesses);
  };
  enter(std::array<Dynamics, 3>{{{1, true}, {2, true}, {2, false, true}}});
  if (guesses.front().dynamics.jumps() || field.orders.front() == 3) {
    enter(std::array<Dynamics, 2>{{{2, true, true}, {3, true}}});
  }
  if (field.jumps == true) {
    std::erase_if(guesses, [](const Guess& guess) { return !guess.dynamics.jumps(); });
  }
  return guesses;
}

std::vector<Guess> noise_round(const Likelihood& likelihood, const Guess& pilot,
                               std::span<const NoiseForm> forms, Crew& crew) {
  std::vector<std::vector<double>> residuals = likelihood.residuals(pilot);
  for (std::vector<double>& own : residuals) {
    own = thinned(own, 1000);
  }
  std::vector<Guess> guesses(forms.size());
  crew.each(forms.size(), 0.1, [&](std::size_t i) {
    guesses[i] = first_look(likelihood, pilot, forms[i], residuals);
  });
  rank(likelihood, guesses);
  const bool costly = pilot.hypotheses > 1 || !likelihood.form().model.linear();
  const Guess leader = guesses.front();
  crew.each(std::min<std::size_t>(guesses.size(), costly ? 3 : 6), 0.2, [&](std::size_t i) {
    if (within(likelihood, guesses[i], leader, costly ? 0.03 : 0.15)) {
      guesses[i] = improved(likelihood, guesses[i], Scope::all, rough);
    }
  });
  rank(likelihood, guesses);
  return guesses;
}

std::vector<Guess> final_round(const Likelihood& likelihood, const Guess& leader,
                               std::span<const Guess> motions, Crew& crew) {
  std::vector<Guess> guesses{leader};
  bool has_smooth = !leader.dynamics.jumps();
  for (const Guess& motion : motions) {
    // Jumps can stand in for tails that the pilot's noise lacked, so the best smooth motion is
    // kept.
    const bool first_smooth = !has_smooth && !motion.dynamics.jumps();
    if (motion.dynamics != leader.dynamics &&
        (first_smooth ||
         (guesses.size() < 3 && within(likelihood, motion, motions.front(), 0.005)))) {
      guesses.push_back(with_motion(leader, motion));
      has_smooth = has_smooth || first_smooth;
    }
  }
  // The pilot's noise may have hidden a drift, which no local search finds from a drive of 0.
  crew.each(guesses.size(), 0.1, [&](std::size_t i) {
    Guess& guess = guesses[i];
    const std::vector<double> before = guess.drives;
    guess = guess.dynamics.jumps() ? guess : scanned(likelihood, guess);
    if (i > 0 || guess.drives != before) {
      guess =
          improved(likelihood, guess, guess.dynamics.jumps() ? Scope::motion : Scope::all, rough);
    }
  });
  rank_on_equal_terms(likelihood, guesses);
  const bool close =
      guesses.size() > 1 && likelihood.bic(guesses[1]) < likelihood.bic(guesses[0]) + clear_lead;
  crew.each(close ? 2 : 1, 0.2,
            [&](std::size_t i) { guesses[i] = polished(likelihood, guesses[i]); });
  rank(likelihood, guesses);
  return guesses;
}

}  // namespace noiselens
