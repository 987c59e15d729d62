#include "app/commands/commands.h"
#include "app/console.h"
#include "app/output_options.h"
#include "app/scenario_options.h"
#include "base/text.h"
#include "io/result_tables.h"

namespace noiselens {
namespace {

std::vector<SweepPoint> sweep_with_progress(const Scenario& scenario, const Sweep& sweep,
                                            int threads) {
  ProgressLine progress("Sweeping");
  const auto count = static_cast<double>(sweep_values(scenario, sweep).size());
  double done = 0;
  return run_sweep(scenario, sweep, {.threads = threads, .on_point = [&](const SweepPoint&) {
                                       progress.show(++done / count);
                                     }});
}

ExitStatus run_sweep_command(const Arguments& arguments) {
  const Scenario scenario = scenario_from(arguments);
  const Sweep sweep = sweep_from(arguments);
  OutputFile out = output_from(arguments);
  const TableFormat format = format_from(arguments, out.is_terminal());
  const std::vector<SweepPoint> points =
      sweep_with_progress(scenario, sweep, threads_from(arguments));
  out.write(format_table(sweep_table(points), format));
  out.commit();
  for (const SweepPoint& point : points) {
    if (!point.result.warning.empty()) {
      tell(sweep.key + " = " + number_text(point.value, 6) + ": " + point.result.warning);
    }
  }
  return ExitStatus::done;
}

}  // namespace

Command sweep_command() {
  return {"sweep",
          "Repeat a study while one scenario key varies",
          {{"Arguments and options",
            {scenario_argument(), set_option(), format_option(), output_option()}},
           sweep_options(Presence::required),
           study_options()},
          help_entry("",
                     "Writes the column value, and then those of study. Every point uses the same "
                     "random numbers.",
                     0),
          {"noiselens sweep impulsive --vary system.q --from 0.001 --to 1 --points 7 --log",
           "noiselens sweep gamma --vary noise.shape --from 1 --to 9 --points 5 --hold-moments"},
          run_sweep_command};
}

}  // namespace noiselens
