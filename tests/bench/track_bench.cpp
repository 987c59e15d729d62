// One row of `moment` and `gsf` on the models that fits and cleaning spend their time in. The unit
// is the textbook Kalman step, timed beside each cell. An argument picks the cases that contain it.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <random>

#include "contenders.h"
#include "noiselens/filter.h"
#include "noiselens/study.h"
#include "track/track.h"

namespace noiselens::bench {
namespace {

constexpr std::size_t rows = 5000;

template <class Work>
double cpu_seconds(const Work& work) {
  const std::clock_t start = std::clock();
  const volatile double sum = work();
  static_cast<void>(sum);
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

Log simulated(Scenario scenario, std::size_t steps = rows) {
  scenario.study.steps = static_cast<std::int64_t>(steps);
  return simulate(scenario);
}

/// `work` takes `rows` rows, which are too many for the branch predictor to learn.
template <class Work>
double units_of(const Work& work) {
  constexpr int repetitions = 9;
  static const Scenario gaussian = load_scenario("gaussian");
  static const Log log = simulated(gaussian);
  const Contender baseline = textbook_kalman(make_system(gaussian.system), 3);
  double least = HUGE_VAL;
  double least_baseline = HUGE_VAL;
  for (int i = 0; i < repetitions; ++i) {
    least = std::min(least, cpu_seconds(work));
    least_baseline =
        std::min(least_baseline, cpu_seconds([&] { return baseline(log.readings.values); }));
  }
  return least / least_baseline;
}

double likelihood_units(const Scenario& scenario, const char* filter, const Log& log) {
  Track track(scenario, filter, layout_of(log));
  LogRows log_rows(log, track.model());
  return units_of([&] {
    double sum = 0;
    track.filter(log_rows, {Detail::evidence}, [&](std::size_t /*row*/, const Outcome& outcome) {
      sum += outcome.readings[0].loglik;
      return true;
    });
    return sum;
  });
}

/// Spikes on a kinematic model that finds its own start.
void print_kinematic(const char* model, double jump_rate) {
  const Scenario scenario{
      {model, {{"q", 1e-3}, {"jump_rate", jump_rate}, {"jump_variance", 25.0}}},
      {{"mixture",
        {{"weights", List{0.05, 0.95}}, {"means", List{0, 0}}, {"variances", List{200, 1}}}}}};
  const Log even = simulated(scenario);
  Log uneven = even;
  std::minstd_rand random(rows);
  for (std::size_t row = 0; row < rows; ++row) {
    uneven.time.push_back(static_cast<double>(row) +
                          std::uniform_real_distribution(0.0, 1e-6)(random));
  }
  std::printf("%-22s%-7s", model, jump_rate > 0 ? "jumps" : "");
  for (const char* filter : {"moment", "gsf"}) {
    std::printf("%9.1f%9.1f", likelihood_units(scenario, filter, even),
                likelihood_units(scenario, filter, uneven));
  }
  std::printf("%9.0f\n", units_of([&] {
                return estimate(scenario, "gsf", even, {.smooth = true}).summary.loglik;
              }));
}

void print_gaussian_sum(const char* name) {
  const Scenario scenario = load_scenario(name);
  const Log log = simulated(scenario);
  std::printf("gsf on %-22s%9.1f\n", name, units_of([&] {
                return ours("gsf", make_system(scenario.system),
                            Noise(scenario.noise[0]))(log.readings.values);
              }));
}

/// A prediction of four states and one range, with the anchors taking turns.
void print_range(bool start_given) {
  Scenario scenario = load_scenario("anchors");
  scenario.system.parameters["q"] = 1e-7;
  scenario.system.parameters["dt"] = 1e-3;
  Log log = simulated(scenario);
  for (std::size_t i = 0; i < log.readings.values.size(); ++i) {
    log.readings.values[i] = i / 4 % 4 == i % 4 ? log.readings.values[i] : std::nan("");
  }
  if (!start_given) {
    scenario.system.parameters.erase("x0");
    scenario.system.parameters.erase("P0");
  }
  const System system = make_system(scenario.system);
  const Noise noise(scenario.noise[0]);
  std::printf("%-29s%9.1f\n", start_given ? "moment, a range" : "moment, a range, own start",
              units_of([&] {
                Filter filter("moment", system, {noise});
                double sum = 0;
                for (std::size_t row = 0; row < rows; ++row) {
                  filter.step(log.readings.row(row));
                  sum += filter.mean()(0);
                }
                return sum;
              }));
}

}  // namespace
}  // namespace noiselens::bench

int main(int argc, char** argv) try {
  using namespace noiselens::bench;
  const auto wanted = [&](std::string_view name) {
    return argc < 2 || name.find(argv[1]) != std::string_view::npos;
  };
  std::printf("\nOne step through the public API, in baseline steps\n");
  for (const char* name : {"impulsive", "bimodal", "half-outliers", "steps", "manoeuvres"}) {
    if (wanted(name)) {
      print_gaussian_sum(name);
    }
  }
  if (wanted("range")) {
    print_range(true);
    print_range(false);
  }
  std::printf("\n%-29s%9s%9s%9s%9s%9s\n", "One row of a likelihood", "moment", "uneven", "gsf",
              "uneven", "smoothed");
  for (const char* model : {"random-walk", "constant-velocity", "constant-acceleration"}) {
    if (wanted(model)) {
      print_kinematic(model, 0);
      print_kinematic(model, 0.01);
    }
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
