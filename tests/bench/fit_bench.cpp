// Fitting and cleaning by the wall clock. Arguments choose among the parts that `main` lists.
#include <QTemporaryDir>
#include <array>
#include <cstdio>
#include <string_view>

#include "noiselens/clean.h"
#include "noiselens/fit.h"
#include "noiselens/noise.h"
#include "noiselens/study.h"
#include "paper/paper_table.h"
#include "whole_jobs.h"

namespace noiselens::bench {
namespace {

void print_fits() {
  for (const std::string& noise : paper_noises()) {
    Scenario scenario = load_scenario(noise);
    scenario.system = {"constant-velocity", {{"q", 0.01}}};
    scenario.study.steps = 2000;
    Log log = simulate(scenario);
    const auto job = [&] { fit(scenario, log, {.threads = 2}); };
    const double with_truth = seconds_of({job}, 3)[0];
    log.truth = {};
    std::printf("All families on 2,000 rows of %s noise: %.2f s with truth, %.2f s without\n",
                noise.c_str(), with_truth, seconds_of({job}, 3)[0]);
  }
}

/// Signals that lead the search of `clean` to different winners.
void print_cleaning() {
  const std::vector<std::pair<const char*, Scenario>> kinds{
      {"a trend with Student's t noise",
       {{"constant-velocity", {{"q", 0.001}}}, {{"student-t", {{"dof", 3.0}}}}}},
      {"a walk with gamma noise", {{"random-walk", {{"q", 0.05}}}, {{"gamma", {{"shape", 1.5}}}}}},
      {"steps with outliers",
       {{"random-walk", {{"q", 1e-4}, {"jump_rate", 0.01}, {"jump_variance", 50.0}}},
        load_scenario("impulsive").noise}}};
  for (auto [name, scenario] : kinds) {
    std::printf("clean of %s:", name);
    for (const std::int64_t rows : {2000, 10'000, 100'000, 1'000'000}) {
      scenario.study.steps = rows;
      const Log log{simulate(scenario).readings};
      const auto job = [&] { clean(log, {.threads = 2}); };
      std::printf(" %ld rows %.2f s;", static_cast<long>(rows),
                  seconds_of({job}, rows > 2000 ? 1 : 3)[0]);
    }
    std::puts("");
  }
}

/// A child starts with its parent's peak, so this comes while that is small.
void print_cleaning_memory() {
  const QTemporaryDir folder;
  const QString log = folder.filePath("log.csv");
  run({"simulate", "impulsive", "--steps", "1000000", "-o", log});
  run({"clean", log, "--truth", "", "-q", "-o", "/dev/null"});
  std::printf("Peak memory of the command clean on a million rows: %ld MiB\n",
              peak_kibibytes(RUSAGE_CHILDREN) / 1024);
}

/// Errors of about `sd`. One in five is a reflection, which is longer by about ten times that.
std::vector<double> range_errors(std::size_t count, double sd) {
  const Noise noise("mixture", {{"weights", List{0.2, 0.8}},
                                {"means", List{10 * sd, 0}},
                                {"variances", List{25 * sd * sd, sd * sd}}});
  return noise.sample(count, 1);
}

/// A tag that circles among four anchors, which answer in turn at 40 Hz.
Log walk_among_anchors(std::size_t rows) {
  const std::array<std::array<double, 2>, 4> corners{{{0, 0}, {16, 0}, {16, 10}, {0, 10}}};
  Log log{.readings = {1, range_errors(rows, 0.1)},
          .source_names = {"a", "b", "c", "d"},
          .anchors = {2}};
  for (std::size_t row = 0; row < rows; ++row) {
    const double t = static_cast<double>(row) / 40;
    const auto& anchor = corners[row % 4];
    log.readings.values[row] +=
        std::hypot(8 + 6 * std::cos(t / 5) - anchor[0], 5 + 4 * std::sin(t / 3) - anchor[1]);
    log.time.push_back(t);
    log.source.push_back(static_cast<int>(row % 4));
    log.anchors.append(anchor);
  }
  return log;
}

/// A car with odometry that reads 16 satellites five times a second, one on each row.
Log drive_under_satellites(std::size_t rows) {
  constexpr std::size_t satellites = 16;
  constexpr double speed = 8;
  constexpr double turn = 0.02;
  constexpr double orbit = 2e7;
  Log log{.readings = {1, range_errors(rows, 3)},
          .variables = {5},
          .variable_names = {"speed", "turn", "sx", "sy", "sz"}};
  for (std::size_t row = 0; row < rows; ++row) {
    const std::size_t epoch = row / satellites;
    const double t = static_cast<double>(epoch) / 5;
    const double azimuth = 2.4 * static_cast<double>(row % satellites);
    const double elevation = 0.3 + 0.075 * static_cast<double>(row % satellites);
    const double sx = orbit * std::cos(elevation) * std::cos(azimuth);
    const double sy = orbit * std::cos(elevation) * std::sin(azimuth);
    const double sz = orbit * std::sin(elevation);
    const double x = speed / turn * std::sin(turn * t);
    const double y = speed / turn * (1 - std::cos(turn * t));
    const double clock = 40 + 2 * t;
    log.readings.values[row] += std::hypot(sx - x, sy - y, sz) + clock;
    log.time.push_back(t);
    log.variables.append(std::array{speed, turn, sx, sy, sz});
  }
  return log;
}

void print_positions() {
  const Log walk = walk_among_anchors(10'000);
  std::printf("clean of 10,000 ranges to four anchors: %.1f s\n",
              seconds_of({[&] { clean(walk, {.threads = 2}); }}, 1)[0]);

  const Log drive = drive_under_satellites(20'000);
  const Settings car{{"next",
                      "x = x + wheel*speed*cos(heading)*dt\n"
                      "y = y + wheel*speed*sin(heading)*dt\n"
                      "z = z\n"
                      "heading = heading + (turn - bias)*dt\n"
                      "wheel = wheel\n"
                      "bias = bias\n"
                      "clock = clock + drift*dt\n"
                      "drift = drift"},
                     {"reads", "sqrt((x - sx)^2 + (y - sy)^2 + (z - sz)^2) + clock"},
                     {"q", 0.01},
                     {"q_scales", List{1, 1, 0.1, 1e-3, 1e-6, 1e-8, 1, 1}},
                     {"x0", List{0, 0, 0, 0, 1, 0, 40, 2}},
                     {"P0", 1.0}};
  const Scenario start{.system = {"formula", car}, .noise = {}};
  std::printf("Fit of formulas with 8 states to 20,000 pseudoranges: %.1f s\n",
              seconds_of({[&] { fit(start, drive, {.threads = 2}); }}, 1)[0]);
}

}  // namespace
}  // namespace noiselens::bench

int main(int argc, char** argv) {
  using namespace noiselens::bench;
  const std::vector<std::string_view> named(argv + 1, argv + argc);
  for (const auto& [name, print] : {std::pair{"memory", &print_cleaning_memory},
                                    {"fit", &print_fits},
                                    {"clean", &print_cleaning},
                                    {"positions", &print_positions}}) {
    if (named.empty() || std::ranges::count(named, name) > 0) {
      print();
    }
  }
}
