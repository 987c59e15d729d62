#include "fit/minimiser.h"

#include <nlopt.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <memory>

#include "noiselens/error.h"

namespace noiselens {
namespace {

/// One run of Powell's BOBYQA.
class Bobyqa {
 public:
  Bobyqa(const Search& search, Minimum start)
      : search_(search),
        best_(std::move(start)),
        level_(best_.value),
        optimiser_(nlopt_create(NLOPT_LN_BOBYQA, best_.point.size()), &nlopt_destroy) {}

  Minimum run(const Effort& effort) {
    Point steps;
    for (std::size_t i = 0; i < search_.bounds.size(); ++i) {
      const auto [lower, upper] = search_.bounds[i];
      nlopt_set_lower_bound(optimiser_.get(), static_cast<int>(i), lower);
      nlopt_set_upper_bound(optimiser_.get(), static_cast<int>(i), upper);
      steps.push_back(upper > lower ? std::min(effort.first_step, (upper - lower) / 3) : 1);
    }
    nlopt_set_initial_step(optimiser_.get(), steps.data());
    nlopt_set_xtol_abs1(optimiser_.get(), effort.last_step);
    nlopt_set_maxeval(optimiser_.get(),
                      effort.tries_per_coordinate * static_cast<int>(steps.size()));
    nlopt_set_min_objective(optimiser_.get(), &Bobyqa::evaluate, this);
    Point point = best_.point;
    double value = 0;
    // However it ends, the best point so far is the answer.
    nlopt_optimize(optimiser_.get(), point.data(), &value);
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    return best_;
  }

 private:
  static double evaluate(unsigned count, const double* at, double* /*gradient*/, void* descent) {
    auto& self = *static_cast<Bobyqa*>(descent);
    try {
      const Point point(at, at + count);
      const Minimum here = self.search_.best_of({&point, 1});
      if (here.value < self.best_.value) {
        self.best_ = here;
      }
      // One huge value would ruin the quadratic model, so the far field is flattened.
      return std::asinh(std::min(here.value - self.level_, 1e3));
    } catch (...) {
      // No exception may pass through NLopt's C frames.
      self.failure_ = std::current_exception();
      nlopt_force_stop(self.optimiser_.get());
      return 0;
    }
  }

  const Search& search_;
  Minimum best_;
  double level_;
  std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> optimiser_;
  std::exception_ptr failure_;
};

}  // namespace

Minimum Search::descend(const Minimum& start, const Effort& effort) const {
  return std::isfinite(start.value) ? Bobyqa(*this, start).run(effort) : start;
}

Minimum Search::best_of(std::span<const Point> points) const {
  Minimum best;
  for (Point point : points) {
    if (stop.stop_requested()) {
      throw Cancelled();
    }
    for (std::size_t i = 0; i < point.size(); ++i) {
      point[i] = std::clamp(point[i], bounds[i].lower, bounds[i].upper);
    }
    const double value = cost(point);
    if (std::isfinite(value) && value < best.value) {
      best = {point, value};
    } else if (best.point.empty()) {
      best.point = point;
    }
  }
  return best;
}

Minimum Search::from(std::span<const Point> starts) const {
  Minimum best;
  for (const Point& start : starts) {
    const Minimum found = descend(best_of({&start, 1}), {0.7, 3e-2, 20});
    if (found.value < best.value || best.point.empty()) {
      best = found;
    }
  }
  return descend(best, {0.25, 1e-3, 60});
}

}  // namespace noiselens
