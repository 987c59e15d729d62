#include "filter/locate.h"

#include <Eigen/LU>
#include <algorithm>
#include <numbers>

namespace noiselens {
namespace {

using Eigen::Matrix3d;
using Eigen::Vector3d;

/// The size of error, in widths, that this share of the ranges stay within.
double error_quantile(std::span<const Ranging> rangings, const Vector3d& place, double share) {
  std::array<double, most_rangings> errors{};
  for (std::size_t i = 0; i < rangings.size(); ++i) {
    const Ranging& each = rangings[i];
    errors[i] = std::abs(each.distance - each.anchor.distance(place.data())) / each.width;
  }
  auto* const chosen =
      errors.data() + std::lround(share * static_cast<double>(rangings.size() - 1));
  std::nth_element(errors.data(), chosen, errors.data() + rangings.size());
  return *chosen;
}

/// Minus the log likelihood under Student's t with 3 degrees of freedom, `slack` widths wide.
double robust_cost(std::span<const Ranging> rangings, const Vector3d& place, double slack) {
  double cost = 0;
  for (const Ranging& each : rangings) {
    const double error =
        (each.distance - each.anchor.distance(place.data())) / (slack * each.width);
    cost += 2 * std::log1p(error * error / 3);
  }
  return cost;
}

struct Place {
  Vector3d position = Vector3d::Zero();
  Matrix3d information = Matrix3d::Identity();
  double slack = 1;  ///< how many widths the ranges are off, as the tag moves while they are taken
  double cost = 0;
};

/// Gauss-Newton on `robust_cost`, whose slack shrinks with the errors. `reach` is a typical range.
Place descend_from(Vector3d position, std::span<const Ranging> rangings, double reach) {
  constexpr int most_rounds = 25;
  Place place;
  for (int round = 0; round < most_rounds; ++round) {
    place.slack = std::max(1.0, 1.5 * error_quantile(rangings, position, 0.6));
    place.information = Matrix3d::Identity() / (reach * reach);
    Vector3d pull = Vector3d::Zero();
    for (const Ranging& each : rangings) {
      const double distance = each.anchor.distance(position.data());
      const double width = place.slack * each.width;
      const double error = each.distance - distance;
      const double weight = 4 / (3 * width * width + error * error);
      const Vector3d direction =
          (position - Vector3d(each.anchor.point.data())) / std::max(distance, each.width);
      place.information += weight * direction * direction.transpose();
      pull += weight * error * direction;
    }
    // In units of the reach, so that the determinant is of an ordinary size.
    const Vector3d step = (place.information * (reach * reach)).inverse() * pull * (reach * reach);
    position += step * std::min(1.0, reach / 2 / step.norm());
    if (step.dot(pull) < 1e-4 && round > 2) {
      break;
    }
  }
  place.position = position;
  return place;
}

}  // namespace

Fix locate(std::span<const Ranging> rangings) {
  constexpr std::size_t starts = 12;
  double reach = 0;
  for (const Ranging& each : rangings) {
    reach = std::max(reach, each.width);
  }
  std::array<double, most_rangings> distances{};
  std::ranges::transform(rangings, distances.begin(), &Ranging::distance);
  std::sort(distances.data(), distances.data() + rangings.size());
  reach = std::max(reach, distances[rangings.size() / 2]);

  // Each start lies at its range from an anchor, in directions that spiral round the circle or
  // sphere.
  std::array<Place, starts> places;
  double slack = HUGE_VAL;
  for (std::size_t i = 0; i < starts; ++i) {
    const Ranging& from = rangings[i % rangings.size()];
    const double part = (static_cast<double>(i) + 0.5) / starts;
    const bool flat = from.anchor.axes == 2;
    const double turn =
        2 * std::numbers::pi * (flat ? part : static_cast<double>(i) / std::numbers::phi);
    const double up = flat ? 0 : 2 * part - 1;
    const double level = std::sqrt(1 - up * up);
    const Vector3d direction(level * std::cos(turn), level * std::sin(turn), up);
    places[i] = descend_from(Vector3d(from.anchor.point.data()) + from.distance * direction,
                             rangings, reach);
    slack = std::min(slack, places[i].slack);
  }
  for (Place& place : places) {
    place.cost = robust_cost(rangings, place.position, slack);
  }
  const Place& best = *std::ranges::min_element(places, {}, &Place::cost);
  const Matrix3d covariance = (best.information * (reach * reach)).inverse() * (reach * reach);

  Fix fix{.misfit = error_quantile(rangings, best.position, 0.8)};
  constexpr double as_good = 5;  // in log likelihood
  double count = 0;
  Vector3d sum = Vector3d::Zero();
  Matrix3d squares = Matrix3d::Zero();
  for (const Place& place : places) {
    if (place.cost <= best.cost + as_good) {
      const Vector3d gap = place.position - best.position;
      fix.unique = fix.unique && gap.dot(best.information * gap) < 9;
      count += 1;
      sum += gap;
      squares += gap * gap.transpose();
    }
  }
  Vector3d::Map(fix.position.data()) = best.position;
  Matrix3d::Map(fix.covariance.data()) = covariance;
  Vector3d::Map(fix.centre.data()) = best.position + sum / count;
  Matrix3d::Map(fix.spread.data()) =
      covariance + squares / count - (sum / count) * (sum / count).transpose();
  return fix;
}

}  // namespace noiselens
