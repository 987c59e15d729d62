#include "cases.h"

#include <cmath>
#include <numeric>

#include "noise/catalog.h"

namespace noiselens::test {

double Cases::between(double lower, double upper) {
  return std::lerp(lower, upper, static_cast<double>(random_() >> 11) * 0x1p-53);
}

double Cases::log_between(double lower, double upper) {
  return std::exp(between(std::log(lower), std::log(upper)));
}

int Cases::count(int least, int most) { return static_cast<int>(between(least, most + 1)); }

NoiseSpec Cases::noise(const Description& family) {
  NoiseSpec spec{family.name};
  const int components = count(1, 4);
  for (const Parameter& parameter : family.parameters) {
    Value value = parameter.kind == Kind::list ? Value(List(components)) : Value(0.0);
    const auto [lower, upper, logarithmic] = parameter.slider;
    const std::span<double> entries = numbers_of(value);
    for (double& entry : entries) {
      entry = logarithmic ? log_between(lower, upper) : between(lower, upper);
    }
    const double total = std::accumulate(entries.begin(), entries.end(), 0.0);
    for (double& entry : entries) {
      entry /= parameter.role == Role::weight ? total : 1;
    }
    spec.parameters[parameter.key] = value;
  }
  if (spec.parameters.contains("upper")) {
    spec.parameters["upper"] = number(spec.parameters, "lower") + log_between(0.05, 20);
  }
  return spec;
}

NoiseSpec Cases::noise() {
  return noise(noise_families()[count(0, static_cast<int>(noise_families().size()) - 1)]);
}

Rows Cases::matrix(int rows, int columns, double size) {
  Rows entries(rows, List(columns));
  for (List& row : entries) {
    for (double& entry : row) {
      entry = between(-size, size);
    }
  }
  return entries;
}

Rows Cases::covariance(int states, int rank, double size) {
  const Rows root = matrix(states, rank, size);
  Rows product(states, List(states));
  for (int i = 0; i < states; ++i) {
    for (int j = 0; j < states; ++j) {
      product[i][j] = std::inner_product(root[i].begin(), root[i].end(), root[j].begin(), 0.0);
    }
  }
  return product;
}

SystemSpec Cases::system(int states, int outputs) {
  Rows a = matrix(states, states, 0.45 / states);
  for (int i = 0; i < states; ++i) {
    a[i][i] += 0.55;
  }
  return {"",
          {{"A", a},
           {"C", matrix(outputs, states, 2)},
           {"Q", covariance(states, count(0, 1) == 0 ? states + 1 : (states + 1) / 2, 0.5)},
           {"x0", matrix(1, states, 3).front()},
           {"P0", covariance(states, states + 1, 1)},
           {"drift", matrix(1, states, 0.3).front()}}};
}

QString described(const NoiseSpec& spec) {
  QString text = QString::fromStdString(spec.family);
  for (auto [key, value] : spec.parameters) {
    text += " " + QString::fromStdString(key);
    for (const double entry : numbers_of(value)) {
      text += " " + QString::number(entry, 'g', 10);
    }
  }
  return text;
}

double largest_gap(const Estimates& actual, const Estimates& expected) {
  if (actual.mean.rows() != expected.mean.rows() || actual.mean.rows() == 0) {
    return std::numeric_limits<double>::infinity();
  }
  double largest = 0;
  const auto note = [&largest](double gap) {
    largest = std::isnan(gap) ? std::numeric_limits<double>::infinity() : std::max(largest, gap);
  };
  for (std::size_t row = 0; row < expected.mean.rows(); ++row) {
    const auto sd = [&](std::size_t i) { return std::sqrt(expected.covariance_at(row, i, i)); };
    for (std::size_t i = 0; i < expected.mean.width; ++i) {
      note(std::abs(actual.mean.at(row, i) - expected.mean.at(row, i)) / sd(i));
      for (std::size_t j = 0; j <= i; ++j) {
        note(std::abs(actual.covariance_at(row, i, j) - expected.covariance_at(row, i, j)) /
             (sd(i) * sd(j)));
      }
    }
  }
  return largest;
}

}  // namespace noiselens::test
