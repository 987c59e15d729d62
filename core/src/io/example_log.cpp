#include "io/example_log.h"

#include <array>
#include <cmath>

#include "io/table.h"
#include "noiselens/study.h"

namespace noiselens {

std::string example_log() {
  constexpr double rate = 10;  // readings a second
  const Scenario scenario{
      .system = {"constant-velocity",
                 {{"q", 0.02}, {"dt", 1 / rate}, {"x0", List{40, 0}}, {"P0", 0.0}}},
      .noise =
          {{"mixture",
            {{"weights", List{0.9, 0.1}}, {"means", List{0, 1.5}}, {"variances", List{0.04, 6}}}}},
      .study = {.steps = 600, .seed = 3}};
  const Log log = simulate(scenario);
  std::string text =
      "# Simulated, not recorded: the range to a slowly moving target in metres, with spikes\n"
      "t,y,truth\n";
  const auto to_millimetres = [](double metres) { return std::round(metres * 1000) / 1000; };
  for (std::size_t i = 0; i < log.readings.rows(); ++i) {
    append_csv_row(text,
                   std::array{static_cast<double>(i) / rate, to_millimetres(log.readings.at(i, 0)),
                              to_millimetres(log.truth.at(i, 0))});
  }
  return text;
}

}  // namespace noiselens
