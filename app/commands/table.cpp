#include "app/commands/commands.h"
#include "app/console.h"
#include "app/output_options.h"
#include "app/scenario_options.h"
#include "paper/paper_table.h"

namespace noiselens {
namespace {

std::vector<PaperCell> paper_table_with_progress(const PaperSettings& settings, int threads) {
  ProgressLine progress("Recomputing");
  double noises = 0;
  return run_paper_table(settings,
                         {.threads = threads, .progress = [&](std::span<const PaperCell>) {
                            progress.show(++noises / static_cast<double>(paper_noises().size()));
                          }});
}

ExitStatus run_table(const Arguments& arguments) {
  Scenario holder;  // of the settings, so that their rules are those of every study
  holder.study.metric = Metric::paper;
  apply_overrides(holder, arguments);
  const PaperSettings settings{holder.study.trials, holder.study.seed, holder.study.metric};
  OutputFile out = output_from(arguments);
  const TableFormat format = format_from(arguments, out.is_terminal());
  out.write(format_table(paper_table(paper_table_with_progress(settings, threads_from(arguments))),
                         format));
  out.commit();
  return ExitStatus::done;
}

}  // namespace

Command table_command() {
  return {"table",
          "Recompute Table II of the paper (arXiv 2509.05482)",
          {{"Options",
            {trials_option(), seed_option(), metric_option(), threads_option(), format_option(),
             output_option()}}},
          help_entry("",
                     "Writes a row for each noise and filter, beside the published value. It uses "
                     "the paper's metric and the tunings of its runs; --metric state changes the "
                     "metric and adds the moment filter.",
                     0),
          {"noiselens table", "noiselens table --trials 1000 --format latex -o table.tex"},
          run_table};
}

}  // namespace noiselens
