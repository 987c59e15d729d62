#include "ui/made_logs.h"

#include "io/table.h"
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

}  // namespace noiselens::test
