// Whole jobs by the wall clock: how a study scales, the paper's table, and streaming.
#include <QTemporaryDir>
#include <cstdio>

#include "noiselens/study.h"
#include "paper/paper_table.h"
#include "whole_jobs.h"

namespace noiselens::bench {
namespace {

/// Repeats make a short study as long as the others, and so as exposed to a busy machine.
std::function<void()> study(std::int64_t trials, std::int64_t steps, int threads, int repeats = 1) {
  Scenario scenario = load_scenario("impulsive");
  scenario.study = {.trials = trials, .steps = steps};
  return [=] {
    for (int i = 0; i < repeats; ++i) {
      run_study(scenario, {.threads = threads});
    }
  };
}

/// The most memory that this process has held, so it is taken before any other job.
long peak_kibibytes_after(std::int64_t trials) {
  Scenario scenario = load_scenario("impulsive");
  scenario.study = {.trials = trials, .steps = 20, .filters = {"kf", "dp", "moment"}};
  run_study(scenario, {.threads = 2});
  return peak_kibibytes(RUSAGE_SELF);
}

void print_studies() {
  const long few = peak_kibibytes_after(1000);
  std::printf("\nPeak memory: %ld KiB after 1,000 trials, %ld KiB after 1,000,000\n", few,
              peak_kibibytes_after(1'000'000));
  const std::vector<double> seconds =
      seconds_of({study(200, 200, 2, 10), study(2000, 200, 2), study(200, 2000, 2),
                  study(2000, 200, 1), [] { run_paper_table({}, {.threads = 2}); }});
  const double base = seconds[0] / 10;
  std::printf("200 trials of 200 steps, six filters, two threads: %.3f s\n", base);
  std::printf("Ten times the trials: %.1f times as long\n", seconds[1] / base);
  std::printf("Ten times the steps: %.1f times as long\n", seconds[2] / base);
  std::printf("Two threads: %.2f times as fast as one\n", seconds[3] / seconds[1]);
  std::printf("The paper's table: %.2f s\n", seconds[4]);
}

/// The whole command, from a log with truth and 17 digits in each number to /dev/null.
void print_streaming() {
  const QTemporaryDir folder;
  const QString log = folder.filePath("log.csv");
  run({"simulate", "gamma", "--steps", "1000000", "-o", log});
  const auto job = [&] {
    run({"filter", "gamma", log, "--filter", "kf", "-q", "-o", "/dev/null"});
  };
  std::printf("filter with kf: %.2f million rows a second\n", 1 / seconds_of({job})[0]);
}

}  // namespace
}  // namespace noiselens::bench

int main() {
  noiselens::bench::print_studies();
  noiselens::bench::print_streaming();
}
