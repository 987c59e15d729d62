// One step of each filter through the public API, on one thread, beside a baseline and two peers.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <map>
#include <memory>
#include <random>

#include "contenders.h"
#include "filter/catalog.h"
#include "noiselens/error.h"
#include "noiselens/filter.h"
#include "noiselens/study.h"
#include "paper/paper_table.h"

namespace noiselens::bench {
namespace {

constexpr std::array state_counts{2, 4, 6, 16, 64};

/// CPU nanoseconds for one step, by the benchmark's name.
struct Timings {
  std::map<std::string, double> nanoseconds;

  /// NaN for one that was not run.
  double operator[](const std::string& name) const {
    const auto found = nanoseconds.find(name);
    return found == nanoseconds.end() ? std::nan("") : found->second;
  }
};

/// On a shared machine the fastest repetition shows the code, and the median also the neighbours.
class Collector : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      const double time = run.GetAdjustedCPUTime();
      if (run.aggregate_name == "median") {
        median.nanoseconds[run.run_name.function_name] = time;
      } else if (run.aggregate_name.empty()) {
        double& least = fastest.nanoseconds.emplace(run.run_name.function_name, time).first->second;
        least = std::min(least, time);
      }
    }
  }

  Timings fastest;
  Timings median;
};

/// A filter that has diverged does no more work. One that can is timed on many trials, each with a
/// fresh filter and only up to the step at which that diverges.
struct Relay {
  std::vector<double> readings;
  std::vector<std::size_t> trial_of_reading;
};

Relay plan_relay(std::string_view name, Scenario scenario) {
  constexpr std::size_t relay_readings = 2000;
  scenario.study.steps = 20;
  Relay relay;
  for (std::int64_t trial = 0; relay.readings.size() < relay_readings; ++trial) {
    Filter filter(name, make_system(scenario.system), {Noise(scenario.noise[0])});
    const Log log = simulate(scenario, trial);
    for (std::size_t i = 0; i < log.readings.values.size() && !filter.diverged(); ++i) {
      filter.step(log.readings.values[i]);
      relay.readings.push_back(log.readings.values[i]);
      relay.trial_of_reading.push_back(trial);
    }
  }
  return relay;
}

Contender ours_in_relay(std::string_view name, const System& system, const Noise& noise,
                        const Relay& relay) {
  const auto filters = std::make_shared<std::vector<Filter>>();
  for (std::size_t i = 0; i <= relay.trial_of_reading.back(); ++i) {
    filters->emplace_back(name, system, std::vector{noise});
  }
  return [filters, trials = relay.trial_of_reading,
          next = std::size_t{0}](std::span<const double> readings) mutable {
    double sum = 0;
    for (const double reading : readings) {
      Filter& filter = (*filters)[trials[next++]];
      filter.step(reading);
      sum += filter.mean()(0);
    }
    return sum;
  };
}

/// The readings are too many for the branch predictor to learn. Each pass starts a new filter.
void add(const std::string& name, const std::function<Contender()>& make,
         const std::vector<double>& readings, std::size_t batch) {
  const auto body = [=](benchmark::State& state) {
    Contender contender;
    std::size_t next = readings.size();
    while (state.KeepRunningBatch(static_cast<benchmark::IterationCount>(batch))) {
      if (next + batch > readings.size()) {
        state.PauseTiming();
        contender = make();
        next = 0;
        state.ResumeTiming();
      }
      benchmark::DoNotOptimize(contender(std::span(readings).subspan(next, batch)));
      next += batch;
    }
  };
  benchmark::RegisterBenchmark(name.c_str(), body)->MinTime(0.01)->Repetitions(31);
}

/// A long run of the rotation system wanders far, which changes nothing for a linear filter.
std::vector<double> readings_of(Scenario scenario) {
  scenario.study.steps = 50'000;
  return simulate(scenario).readings.values;
}

void add_paper_noises() {
  for (const std::string& name : paper_noises()) {
    const Scenario scenario = load_scenario(name);
    const std::vector<double> readings = readings_of(scenario);
    const System system = make_system(scenario.system);
    const Noise noise(scenario.noise[0]);
    for (const Description& kind : filter_kinds()) {
      const auto make = [=] { return ours(kind.name, system, noise); };
      try {
        if (std::isfinite(make()(readings))) {
          add(kind.name + "/" + name, make, readings, 200);
        } else {
          const Relay relay = plan_relay(kind.name, scenario);
          add(
              kind.name + "/" + name,
              [=] { return ours_in_relay(kind.name, system, noise, relay); }, relay.readings, 200);
        }
      } catch (const NotApplicable&) {
        // The table leaves its cell empty.
      }
    }
  }
}

/// A stable system with a dense A, so that no zero helps either side.
System dense_system(int states) {
  std::mt19937 random(states);
  const auto draw = [&random] { return std::uniform_real_distribution(-1.0, 1.0)(random); };
  const Eigen::MatrixXd identity = Eigen::MatrixXd::Identity(states, states);
  return {.A = Eigen::MatrixXd::NullaryExpr(states, states, draw) / std::sqrt(states),
          .C = Eigen::MatrixXd::NullaryExpr(1, states, draw),
          .Q = 0.05 * identity,
          .x0 = Eigen::VectorXd::Zero(states),
          .P0 = identity};
}

void add_peers() {
  const Scenario scenario = load_scenario("gaussian");
  const std::vector<double> readings = readings_of(scenario);
  const System rotation = make_system(scenario.system);
  const Noise noise(scenario.noise[0]);
  const double variance = *noise.variance();
  add(
      "baseline", [=] { return textbook_kalman(rotation, variance); }, readings, 200);
  add(
      "opencv", [=] { return opencv_kalman(rotation, variance); }, readings, 200);
  add(
      "bfl", [=] { return bfl_bootstrap(rotation, variance, 1000); }, readings, 20);
  for (const int states : state_counts) {
    const System system = dense_system(states);
    const std::string size = std::to_string(states);
    add(
        "kf/" + size, [=] { return ours("kf", system, noise); }, readings, 20);
    add(
        "opencv/" + size, [=] { return opencv_kalman(system, variance); }, readings, 20);
  }
}

void print(const char* title, const Timings& ns) {
  std::printf("\n%s\n", title);
  std::printf("One step: baseline %.1f ns, OpenCV %.0f ns, BFL with 1,000 particles %.0f ns\n\n",
              ns["baseline"], ns["opencv"], ns["bfl"]);
  std::printf("%-12s", "x baseline");
  for (const Description& kind : filter_kinds()) {
    std::printf("%10s", kind.name.c_str());
  }
  std::printf("%12s%10s\n", "OpenCV/kf", "BFL/pf");
  for (const std::string& noise : paper_noises()) {
    std::printf("%-12s", noise.c_str());
    for (const Description& kind : filter_kinds()) {
      std::printf("%10.2f", ns[kind.name + "/" + noise] / ns["baseline"]);
    }
    std::printf("%12.0f%10.0f\n", ns["opencv"] / ns["kf/" + noise], ns["bfl"] / ns["pf/" + noise]);
  }
  std::printf("\n%-12s%12s%12s\n", "states", "kf, ns", "OpenCV, ns");
  for (const int states : state_counts) {
    const std::string size = std::to_string(states);
    std::printf("%-12d%12.0f%12.0f\n", states, ns["kf/" + size], ns["opencv/" + size]);
  }
}

}  // namespace
}  // namespace noiselens::bench

int main(int argc, char** argv) {
  // Repetitions in random order spread a busy moment of the machine over all the benchmarks.
  std::string shuffle = "--benchmark_enable_random_interleaving=true";
  std::vector<char*> arguments(argv, argv + argc);
  arguments.push_back(shuffle.data());
  ++argc;
  benchmark::Initialize(&argc, arguments.data());
  noiselens::bench::add_peers();
  noiselens::bench::add_paper_noises();
  noiselens::bench::Collector collector;
  benchmark::RunSpecifiedBenchmarks(&collector);
  noiselens::bench::print("The fastest repetition", collector.fastest);
  noiselens::bench::print("The median repetition", collector.median);
}
