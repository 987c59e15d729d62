#include <memory>

#include "contenders.h"
#include "noiselens/filter.h"

namespace noiselens::bench {

// The model arrives at run time, so the compiler cannot fold its values.
Contender textbook_kalman(const System& system, double variance) {
  return [a = Eigen::Matrix2d(system.A), q = Eigen::Matrix2d(system.Q),
          c = Eigen::RowVector2d(system.C), variance, mean = Eigen::Vector2d(system.x0),
          covariance = Eigen::Matrix2d(system.P0)](std::span<const double> readings) mutable {
    Eigen::Vector2d x = mean;
    Eigen::Matrix2d p = covariance;
    double sum = 0;
    for (const double reading : readings) {
      x = a * x;
      p = a * p * a.transpose() + q;
      const Eigen::Vector2d gain = p * c.transpose() / (c.dot(p * c.transpose()) + variance);
      x += gain * (reading - c.dot(x));
      p = (Eigen::Matrix2d::Identity() - gain * c) * p;
      sum += x(0);
    }
    mean = x;
    covariance = p;
    return sum;
  };
}

Contender ours(std::string_view name, const System& system, const Noise& noise) {
  const auto filter = std::make_shared<Filter>(name, system, std::vector{noise});
  return [filter](std::span<const double> readings) {
    double sum = 0;
    for (const double reading : readings) {
      filter->step(reading);
      sum += filter->mean()(0);
    }
    return sum;
  };
}

}  // namespace noiselens::bench
