#include "app/commands/commands.h"
#include "app/console.h"
#include "app/log_options.h"
#include "app/output_options.h"
#include "app/scenario_options.h"
#include "base/limits.h"
#include "ui/entry.h"

namespace noiselens {
namespace {

ExitStatus run_plot(const Arguments& arguments) {
  constexpr std::int64_t least_pixels = 200;
  constexpr std::int64_t most_pixels = 10'000;
  check_distinct(arguments, "-o", {"DATA", "SCENARIO"});
  PlotRequest request{.scenario = scenario_from(arguments),
                      .view = *arguments.text("--view"),
                      .file = *arguments.text("-o")};
  const auto pixels = [&](std::string_view option, int usual) {
    return static_cast<int>(arguments.integer(option, least_pixels, most_pixels).value_or(usual));
  };
  request.width = pixels("--width", request.width);
  request.height = pixels("--height", request.height);
  request.step = arguments.integer("--step", 1, limits::log_rows_in_memory);
  request.component = arguments.integer("--component", 1, limits::states).value_or(1);
  request.threads = threads_from(arguments);
  for (const Option& option : sweep_options(Presence::optional).options) {
    if (arguments.has(option.name)) {
      request.sweep = sweep_from(arguments);
    }
  }
  if (arguments.has("DATA")) {
    LoadedLog loaded = log_from(arguments);
    check_columns(loaded.format, request.scenario.system, arguments);
    request.log_format = loaded.format;
    request.log = std::make_shared<const Log>(std::move(loaded.log));
  }
  plot(request);
  return ExitStatus::done;
}

std::string views_text() {
  constexpr std::size_t indent = 24;
  std::string text = "Views:\n";
  for (const ViewName& view : view_names()) {
    text += help_entry(view.name, view.help, indent);
  }
  return text;
}

}  // namespace

Command plot_command() {
  return {"plot",
          "Draw a chart of the window into a file",
          {{"Arguments and options",
            {scenario_argument(),
             data_argument(Presence::optional),
             {"--view", "NAME", "The chart, from the list below", Presence::required},
             {"-o", "FILE", "A .png, .svg or .pdf file; a .csv file gets the plotted values",
              Presence::required, "--output"},
             {"--width", "PIXELS", "A PDF has 96 to the inch (1200)"},
             {"--height", "PIXELS", "Likewise (750)"},
             {"--step", "N", "The step, in a view of one moment"},
             {"--component", "N", "The state or output, in a view of only one (1)"},
             set_option()}},
           study_options(),
           sweep_options(Presence::optional),
           column_options(),
           file_form_options()},
          views_text(),
          {"noiselens plot impulsive --view rmse -o rmse.pdf",
           "noiselens plot sensor.toml log.csv --view states --filters moment --smooth -o log.png"},
          run_plot};
}

}  // namespace noiselens
