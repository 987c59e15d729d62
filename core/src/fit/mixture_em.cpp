#include "fit/mixture_em.h"

#include <algorithm>
#include <cmath>

#include "fit/sample.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

struct MixtureTry {
  std::vector<WeightedGaussian> parts;
  double loglik = -std::numeric_limits<double>::infinity();  ///< a mean, before the last round
};

/// Sums of the errors about a Gaussian's old mean, each weighted by its share in them.
struct SharedSums {
  double count = 0;
  double first = 0;
  double second = 0;
};

void em_round(MixtureTry& mixture, std::span<const double> errors, double least_sd) {
  std::vector<WeightedGaussian>& parts = mixture.parts;
  std::vector<SharedSums> sums(parts.size());
  std::vector<double> heights;
  heights.reserve(parts.size());
  for (const WeightedGaussian& part : parts) {
    heights.push_back(std::log(part.weight / part.sd));
  }
  std::vector<double> shares(parts.size());
  double loglik = 0;
  for (const double error : errors) {
    for (std::size_t k = 0; k < parts.size(); ++k) {
      const double z = (error - parts[k].mean) / parts[k].sd;
      shares[k] = heights[k] - z * z / 2;
    }
    const double top = std::ranges::max(shares);
    double total = 0;
    for (double& share : shares) {
      share = std::exp(share - top);
      total += share;
    }
    loglik += top + std::log(total);
    for (std::size_t k = 0; k < parts.size(); ++k) {
      const double share = shares[k] / total;
      const double offset = error - parts[k].mean;
      sums[k].count += share;
      sums[k].first += share * offset;
      sums[k].second += share * offset * offset;
    }
  }
  const auto count = static_cast<double>(errors.size());
  mixture.loglik = loglik / count;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    const double own = std::max(sums[k].count, 1e-9);
    const double shift = sums[k].first / own;
    const double variance = std::max(sums[k].second / own - shift * shift, least_sd * least_sd);
    parts[k] = {own / count, parts[k].mean + shift, std::sqrt(variance)};
  }
}

/// The form's own shapes about the median, and the sample cut into equal parts.
std::vector<MixtureTry> em_starts(const NoiseForm& form, std::span<const double> errors,
                                  const Ruler& ruler) {
  const std::vector<double> sample(errors.begin(), errors.end());
  const double median = sample_quantile(sample, 0.5);
  std::vector<MixtureTry> starts;
  for (const Point& point : form.starts()) {
    starts.push_back({mixture_at(point, ruler)});
    for (WeightedGaussian& part : starts.back().parts) {
      part.mean += median;
    }
  }
  const double share = 1 / static_cast<double>(form.components());
  std::vector<WeightedGaussian>& even = starts.emplace_back().parts;
  for (std::size_t k = 0; k < form.components(); ++k) {
    even.push_back({share, sample_quantile(sample, (static_cast<double>(k) + 0.5) * share),
                    ruler.unit * share});
  }
  return starts;
}

}  // namespace

std::vector<WeightedGaussian> fit_mixture(const NoiseForm& form, std::span<const double> errors,
                                          const Ruler& ruler, const std::stop_token& stop) {
  const auto converge = [&](MixtureTry& mixture, int most_rounds) {
    for (int round = 0; round < most_rounds; ++round) {
      if (stop.stop_requested()) {
        throw Cancelled();
      }
      const double before = mixture.loglik;
      em_round(mixture, errors, ruler.least_width);
      if (std::abs(mixture.loglik - before) < 1e-8) {
        break;
      }
    }
  };
  std::vector<MixtureTry> tries = em_starts(form, errors, ruler);
  for (MixtureTry& each : tries) {
    converge(each, 60);
  }
  MixtureTry best = std::ranges::max(tries, {}, &MixtureTry::loglik);
  converge(best, 600);
  std::ranges::stable_sort(best.parts, std::greater(), &WeightedGaussian::weight);
  return best.parts;
}

}  // namespace noiselens
