// One step of `moment` over every family, its sliders' range of shapes, and predictions from 0.01
// to 100 times the noise's width. The unit is the textbook Kalman step, timed beside each cell.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <limits>

#include "base/text.h"
#include "contenders.h"
#include "noise/catalog.h"
#include "noiselens/filter.h"
#include "noiselens/study.h"

namespace noiselens::bench {
namespace {

constexpr std::array widths{0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0};
constexpr int shapes_per_slider = 7;

/// The family's example, and all combinations of points along its shapes' sliders.
std::vector<NoiseSpec> shapes_of(const Description& family) {
  std::vector<NoiseSpec> specs{{family.name, family.examples()}};
  for (const Parameter& parameter : family.parameters) {
    if (parameter.role != Role::shape) {
      continue;
    }
    const auto [lower, upper, logarithmic] = parameter.slider;
    for (NoiseSpec spec : std::vector(specs)) {
      for (int i = 0; i < shapes_per_slider; ++i) {
        const double share = i / (shapes_per_slider - 1.0);
        spec.parameters[parameter.key] =
            logarithmic ? lower * std::pow(upper / lower, share) : std::lerp(lower, upper, share);
        specs.push_back(spec);
      }
    }
  }
  return specs;
}

std::string shape_text(const Description& family, const NoiseSpec& spec) {
  std::string text;
  for (const Parameter& parameter : family.parameters) {
    if (parameter.role == Role::shape) {
      text += parameter.key + " " + number_text(number(spec.parameters, parameter.key), 3) + ", ";
    }
  }
  return text;
}

/// Two states that forget quickly, so that each prediction's s.d. is within 3% of `sd`.
SystemSpec system_with_prediction(double sd) {
  const double q = sd * sd;
  return {"",
          {{"A", Rows{{0.16, -0.12}, {0.12, 0.16}}},
           {"C", Rows{{0.6, 0.8}}},
           {"Q", Rows{{q, 0}, {0, q}}},
           {"x0", List{0, 0}},
           {"P0", Rows{{q, 0}, {0, q}}}}};
}

double cpu_seconds(const Contender& contender, std::span<const double> readings) {
  const std::clock_t start = std::clock();
  const volatile double sum = contender(readings);
  static_cast<void>(sum);
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// Each repetition takes fresh readings, so that the branch predictor cannot learn them.
double units_of(const NoiseSpec& spec, double width) {
  constexpr std::size_t steps = 2000;
  constexpr std::size_t repetitions = 5;
  const Noise noise(spec);
  const Scenario scenario{.system = system_with_prediction(width * noise.spread()),
                          .noise = {spec},
                          .study = {.steps = steps * repetitions}};
  const System system = make_system(scenario.system);
  const std::vector<double> readings = simulate(scenario).readings.values;
  const Contender baseline = textbook_kalman(system, std::pow(noise.spread(), 2));
  const Contender moment = ours("moment", system, noise);
  double least = std::numeric_limits<double>::infinity();
  double least_baseline = least;
  for (std::size_t i = 0; i < repetitions; ++i) {
    const auto part = std::span(readings).subspan(i * steps, steps);
    least = std::min(least, cpu_seconds(moment, part));
    least_baseline = std::min(least_baseline, cpu_seconds(baseline, part));
  }
  return least / least_baseline;
}

void print_family(const Description& family) {
  std::array<double, widths.size()> worst_by_width{};
  std::vector<std::pair<double, std::string>> cells;
  for (const NoiseSpec& spec : shapes_of(family)) {
    for (std::size_t i = 0; i < widths.size(); ++i) {
      const double units = units_of(spec, widths[i]);
      worst_by_width[i] = std::max(worst_by_width[i], units);
      cells.emplace_back(units, shape_text(family, spec) + "width " + number_text(widths[i]));
    }
  }
  std::ranges::sort(cells);
  std::printf("%-12s", family.name.c_str());
  for (const double units : worst_by_width) {
    std::printf("%6.1f", units);
  }
  std::printf("%8.1f%7.1f at %s\n", cells[cells.size() / 2].first, cells.back().first,
              cells.back().second.c_str());
}

}  // namespace
}  // namespace noiselens::bench

int main() try {
  std::printf("\nOne step of moment, in baseline steps: the worst shape at each width\n%-12s", "");
  for (const double width : noiselens::bench::widths) {
    std::printf("%6g", width);
  }
  std::printf("%8s%7s\n", "median", "worst");
  for (const noiselens::Description& family : noiselens::noise_families()) {
    noiselens::bench::print_family(family);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
