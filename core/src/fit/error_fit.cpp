#include "fit/error_fit.h"

#include <algorithm>
#include <cmath>

#include "fit/mixture_em.h"
#include "fit/sample.h"
#include "noise/catalog.h"
#include "noise/distribution.h"

namespace noiselens {
namespace {

double sample_loglik(const NoiseSpec& spec, std::span<const double> errors) {
  const Noise noise(spec);
  const Distribution& standard = Distribution::of(noise);
  double cost = 0;
  for (const double error : errors) {
    cost += standard.cost_anywhere(standard.standard(error)).r;
  }
  return static_cast<double>(errors.size()) * std::log(standard.inverse_scale()) - cost;
}

/// A search over the form's coordinates and a last one, which places the noise: the median's
/// distance from the sample's, or the log of the gap between the edge and the least error.
class PlacedSearch {
 public:
  PlacedSearch(const NoiseForm& form, std::span<const double> errors, const Ruler& ruler)
      : form_(form),
        errors_(errors),
        ruler_(ruler),
        median_(sample_quantile({errors.begin(), errors.end()}, 0.5)),
        range_{std::ranges::min(errors), std::ranges::max(errors)},
        support_(Noise(form.spec(form.starts().front(), ruler)).support()) {}

  [[nodiscard]] ErrorFit run(const std::stop_token& stop) const {
    const auto count = static_cast<double>(errors_.size());
    if (std::isfinite(support_.upper)) {
      // The unbiased ends of a flat density lie one mean gap beyond the extremes.
      const double length = std::max((range_.upper - range_.lower) * (count + 1) / (count - 1),
                                     2 * ruler_.least_width);
      Point point = form_.starts().front();
      point[0] = std::log(length / (support_.upper - support_.lower));
      return {transformed(form_.spec(point, ruler_), (range_.lower + range_.upper) / 2, 1), point};
    }
    Search search{[&](const Point& point) { return -sample_loglik(spec(point), errors_) / count; },
                  form_.bounds(ruler_), stop};
    // At a pole the likelihood grows without bound as the gap closes.
    const double least_gap = std::max(1 / count, ruler_.least_width / ruler_.unit / 100);
    search.bounds.push_back(one_sided() ? Interval{std::log(least_gap), 25} : Interval{-1e9, 1e9});
    Point best = search.from(starts(search)).point;
    const NoiseSpec noise = spec(best);
    best.pop_back();
    return {noise, best};
  }

 private:
  [[nodiscard]] bool one_sided() const { return std::isfinite(support_.lower); }

  [[nodiscard]] NoiseSpec spec(const Point& point) const {
    const NoiseSpec pinned = form_.spec({point.data(), point.size() - 1}, ruler_);
    const Noise noise(pinned);
    // In widths of the noise itself, so that a step means the same when outliers stretch it.
    const double shift =
        one_sided()
            ? range_.lower - ruler_.unit * std::exp(point.back()) - noise.support().lower
            : median_ + ruler_.unit * std::exp(point[0]) * point.back() - noise.quantile(0.5);
    return transformed(pinned, shift, 1);
  }

  /// Each of the form's shapes, at the width and place that suit it best among a few.
  [[nodiscard]] std::vector<Point> starts(const Search& search) const {
    const double widest = std::log((range_.upper - range_.lower) / ruler_.unit);
    std::vector<Point> points;
    for (Point shape : form_.starts()) {
      std::vector<Point> tries;
      for (shape[0] = -1; tries.empty() || shape[0] < widest; shape[0] += 1) {
        const Noise noise(form_.spec(shape, ruler_));
        const double gap = noise.quantile(0.5) - noise.support().lower - (median_ - range_.lower);
        tries.push_back(shape);
        tries.back().push_back(one_sided() ? std::log(std::max(gap / ruler_.unit, 0.01)) : 0);
      }
      points.push_back(search.best_of(tries).point);
    }
    return points;
  }

  const NoiseForm& form_;
  std::span<const double> errors_;
  Ruler ruler_;
  double median_;
  Interval range_;
  Interval support_;
};

}  // namespace

ErrorFit fit_errors(const NoiseForm& form, std::span<const double> errors, const Ruler& ruler,
                    const std::stop_token& stop) {
  ErrorFit result;
  if (form.components() > 0) {
    const std::vector<WeightedGaussian> parts = fit_mixture(form, errors, ruler, stop);
    result = {mixture_spec(parts), mixture_point(parts, ruler)};
  } else {
    result = PlacedSearch(form, errors, ruler).run(stop);
  }
  result.loglik = sample_loglik(result.noise, errors);
  return result;
}

}  // namespace noiselens
