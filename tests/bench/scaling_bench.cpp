// Whole jobs by the wall clock: how a study scales, the paper's table, and fitting.
#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <cstdio>

#include "noiselens/fit.h"
#include "noiselens/study.h"
#include "paper/paper_table.h"

namespace noiselens::bench {
namespace {

/// The median of three.
double seconds_of(const std::function<void()>& job) {
  std::array<double, 3> seconds{};
  for (double& each : seconds) {
    const auto began = std::chrono::steady_clock::now();
    job();
    each = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  }
  std::ranges::sort(seconds);
  return seconds[1];
}

double study_seconds(std::int64_t trials, std::int64_t steps, int threads) {
  Scenario scenario = load_scenario("impulsive");
  scenario.study = {.trials = trials, .steps = steps};
  return seconds_of([&] { run_study(scenario, {.threads = threads}); });
}

/// The most memory that this process has held, so it is taken before any other job.
long peak_kibibytes_after(std::int64_t trials) {
  Scenario scenario = load_scenario("impulsive");
  scenario.study = {.trials = trials, .steps = 20, .filters = {"kf", "dp", "moment"}};
  run_study(scenario, {.threads = 2});
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss;
}

void print_studies() {
  const long few = peak_kibibytes_after(1000);
  std::printf("\nPeak memory: %ld KiB after 1,000 trials, %ld KiB after 1,000,000\n", few,
              peak_kibibytes_after(1'000'000));
  const double base = study_seconds(200, 200, 2);
  const double many = study_seconds(2000, 200, 2);
  std::printf("200 trials of 200 steps, six filters, two threads: %.3f s\n", base);
  std::printf("Ten times the trials: %.1f times as long\n", many / base);
  std::printf("Ten times the steps: %.1f times as long\n", study_seconds(200, 2000, 2) / base);
  std::printf("Two threads: %.2f times as fast as one\n", study_seconds(2000, 200, 1) / many);
  std::printf("The paper's table: %.2f s\n",
              seconds_of([] { run_paper_table({}, {.threads = 2}); }));
}

void print_fits() {
  for (const std::string& noise : paper_noises()) {
    Scenario scenario = load_scenario(noise);
    scenario.system = {"constant-velocity", {{"q", 0.01}}};
    scenario.study.steps = 2000;
    Log log = simulate(scenario);
    const auto job = [&] { fit(scenario, log, {.threads = 2}); };
    const double with_truth = seconds_of(job);
    log.truth = {};
    std::printf("All families on 2,000 rows of %s noise: %.2f s with truth, %.2f s without\n",
                noise.c_str(), with_truth, seconds_of(job));
  }
}

}  // namespace
}  // namespace noiselens::bench

int main() {
  noiselens::bench::print_studies();
  noiselens::bench::print_fits();
}
