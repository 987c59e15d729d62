#include <algorithm>
#include <array>
#include <cmath>

#include "app/commands/commands.h"
#include "app/console.h"
#include "app/output_options.h"
#include "app/scenario_options.h"
#include "base/limits.h"
#include "base/text.h"
#include "model/catalog.h"
#include "noiselens/noise.h"

namespace noiselens {
namespace {

/// Nearly all of the mass, but no more of a heavy tail than leaves the bulk readable.
Interval default_range(const Noise& noise) {
  constexpr double tail = 0.001;
  constexpr double most_spreads = 10;
  constexpr double least_mass = 0.85;
  const double median = noise.quantile(0.5);
  double reach = most_spreads * noise.spread();
  if (std::isfinite(median + reach) &&
      noise.cdf(median + reach) - noise.cdf(median - reach) < least_mass) {
    reach *= 3;  // much of the mass is clutter around a narrow peak
  }
  return {std::max(noise.quantile(tail), median - reach),
          std::min(noise.quantile(1 - tail), median + reach)};
}

ExitStatus run_pdf(const Arguments& arguments) {
  const Scenario scenario = scenario_from(arguments);
  const auto outputs = static_cast<std::int64_t>(system_shape(scenario.system).outputs);
  const std::size_t component = arguments.integer("--component", 1, outputs).value_or(1);
  const Noise noise(scenario.noise[std::min(component, scenario.noise.size()) - 1]);
  const Interval usual = default_range(noise);
  const double from = arguments.number("--from").value_or(usual.lower);
  const double to = arguments.number("--to").value_or(usual.upper);
  if (!std::isfinite(from) || !std::isfinite(to)) {
    throw InputError(
        "the noise's tails are so heavy that its quantiles give no range; choose one with --from "
        "and --to");
  }
  const std::int64_t points = arguments.integer("--points", 1, limits::steps).value_or(201);
  if (from > to && (points > 1 || arguments.has("--to"))) {
    throw InputError("--from is " + number_text(from) + ", but must be at most --to, which is " +
                     number_text(to));
  }
  OutputFile out = output_from(arguments);
  out.write("v,pdf,cdf,r,dr\n");
  std::string line;
  const auto last = static_cast<double>(std::max<std::int64_t>(points - 1, 1));
  for (std::int64_t i = 0; i < points; ++i) {
    // With this order of operations, a grid from -5 to 5 has 0.3 and not 0.3000000000000007.
    const auto place = static_cast<double>(i);
    const double weighted = (from * (last - place) + to * place) / last;
    const bool at_end = i == 0 || i == points - 1;
    const double v =
        at_end || !std::isfinite(weighted) ? std::lerp(from, to, place / last) : weighted;
    const Cost cost = noise.cost(v);
    line.clear();
    append_csv_row(line, std::array{v, noise.pdf(v), noise.cdf(v), cost.r, cost.dr});
    out.write(line);
  }
  out.commit();
  return ExitStatus::done;
}

}  // namespace

Command pdf_command() {
  return {"pdf",
          "Tabulate the density of a scenario's noise",
          {{"Arguments and options",
            {scenario_argument(),
             {"--from", "A", "The first value of v (from the quantiles)"},
             {"--to", "B", "The last value of v (from the quantiles)"},
             {"--points", "N", "How many values (201)"},
             {"--component", "N", "The output whose noise it is, if each has its own (1)"},
             set_option(),
             output_option()}}},
          help_entry("",
                     "Writes CSV with the columns v, pdf, cdf, r and dr, where r = -log pdf is the "
                     "cost and dr its slope.",
                     0),
          {"noiselens pdf gamma --set noise.shape=3",
           "noiselens pdf cauchy --from -10 --to 10 --points 401 -o cauchy.csv"},
          run_pdf};
}

}  // namespace noiselens
