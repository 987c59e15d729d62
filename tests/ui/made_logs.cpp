#include "ui/made_logs.h"

#include <array>
#include <cmath>

#include "io/table.h"
#include "noiselens/noise.h"
#include "noiselens/study.h"

namespace noiselens::test {

Scenario spiky_scenario(std::int64_t rows) {
  return {.system = {"constant-velocity", {{"q", 1e-4}}},
          .noise = {{"mixture",
                     {{"weights", List{0.9, 0.1}},
                      {"means", List{0, 0}},
                      {"variances", List{0.04, 25}}}}},
          .study = {.steps = rows, .seed = 11}};
}

std::shared_ptr<const Log> made_log(const Scenario& scenario, bool with_truth) {
  const Log trial = simulate(scenario);
  Log log{.readings = trial.readings, .truth = {with_truth ? trial.readings.width : 0}};
  for (std::size_t row = 0; row < trial.readings.rows(); ++row) {
    log.time.push_back(static_cast<double>(row));
    log.truth.append(trial.truth.row(row).first(log.truth.width));
  }
  return std::make_shared<const Log>(std::move(log));
}

std::string csv_of(const Log& log, const std::string& header) {
  std::string text = header + "\n";
  for (std::size_t row = 0; row < log.readings.rows(); ++row) {
    Series cells{1, {log.time[row]}};
    cells.append(log.readings.row(row));
    cells.append(log.truth.row(row));
    append_csv_row(text, cells.values);
  }
  return text;
}

std::string spiky_csv(bool with_truth, std::int64_t rows) {
  return csv_of(*made_log(spiky_scenario(rows), with_truth), with_truth ? "t,y,truth" : "t,y");
}

std::string ranges_csv(int rows, const std::string& header) {
  const std::vector<double> errors = Noise("gaussian", {{"variance", 0.0025}}).sample(rows, 5);
  const std::vector<double> detours = Noise("exponential", {{"rate", 1.0}}).sample(rows, 6);
  std::string text = header + "\n";
  for (int row = 0; row < rows; ++row) {
    const int anchor = row % 4;
    const double time = row / 10.0;
    const double east = anchor % 2 == 0 ? 0 : 10;
    const double north = anchor < 2 ? 0 : 10;
    const double x = 5 + 3 * std::cos(time / 5);
    const double y = 5 + 3 * std::sin(time / 5);
    const double detour = row % 8 == 2 ? 1 + detours[row] : 0;
    append_csv_row(text, std::array{time, std::hypot(x - east, y - north) + errors[row] + detour});
    text.back() = ',';
    text.append(1, static_cast<char>('A' + anchor)).append(",");
    append_csv_row(text, std::array{east, north, x, y});
  }
  return text;
}

}  // namespace noiselens::test
