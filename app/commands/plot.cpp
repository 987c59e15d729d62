#include "app/commands/commands.h"
#include "app/console.h"
#include "app/log_options.h"
#include "app/output_options.h"
#include "app/scenario_options.h"
#include "base/limits.h"
#include "base/strings.h"
#include "base/text.h"
#include "noiselens/error.h"
#include "ui/entry.h"

namespace noiselens {
namespace {

FigureSize figure_size_from(const Arguments& arguments, const FigureSize& usual) {
  if (const auto text = arguments.text("--size")) {
    if (arguments.has("--width") || arguments.has("--height")) {
      throw InputError("give either --size, or --width and --height");
    }
    return parse_figure_size(*text, "--size");
  }
  const auto pixels = [&](std::string_view option, double side) {
    const auto given = arguments.integer(option, 200, 10'000);
    return given ? static_cast<double>(*given) : side;
  };
  return {pixels("--width", usual.width), pixels("--height", usual.height)};
}

/// `axis` is "x" or "y".
AxisStyle axis_style_from(const Arguments& arguments, const std::string& axis) {
  AxisStyle style{.label = arguments.text("--" + axis + "-label")};
  if (const auto scale = arguments.choice("--" + axis + "-scale", {"linear", "log"})) {
    style.logarithmic = *scale == 1;
  }
  const std::string option = "--" + axis + "-range";
  if (const auto range = arguments.text(option)) {
    const std::vector<std::string> ends = split(*range, ':');
    if (ends.size() != 2) {
      throw InputError(
          option + " is " + in_quotes(*range) +
          ", but must be two numbers, as in 0:5; on an axis of dates, seconds from the start");
    }
    const auto number = [&](const std::string& text) {
      Arguments end;
      end.add(option, {text});
      return text.empty() ? std::nullopt : end.number(option);
    };
    style.lower = number(ends[0]);
    style.upper = number(ends[1]);
  }
  return style;
}

FigureStyle figure_style_from(const Arguments& arguments) {
  const auto points = arguments.number("--font-size");
  if (points && (*points < least_font_points || *points > most_font_points)) {
    throw InputError("--font-size is " + number_text(*points) + ", but must be from " +
                     number_text(least_font_points) + " to " + number_text(most_font_points));
  }
  return {.title = arguments.text("--title"),
          .notes = !arguments.has("--no-notes"),
          .x = axis_style_from(arguments, "x"),
          .y = axis_style_from(arguments, "y"),
          .legend = static_cast<LegendPlace>(
              arguments.choice("--legend", {"top", "bottom", "right", "none"}).value_or(0)),
          .font_points = points,
          .print = arguments.choice("--style", {"colour", "print"}) == 1U};
}

OptionGroup figure_options() {
  return {"The figure",
          {{"--size", "WxH", "In mm, inches or pixels: 88x60mm, 3.5x2.5in, 1200x750"},
           {"--width", "PIXELS", "In place of --size; a PDF has 96 to the inch (1200)"},
           {"--height", "PIXELS", "Likewise (750)"},
           {"--style", "NAME", "colour, or print: grey, with dashes and symbols (colour)"},
           {"--font-size", "POINTS", "By default, what suits the size"},
           {"--title", "TEXT", "In place of the chart's; empty for none"},
           {"--no-notes", "", "Leave out the words beside and under the title"},
           {"--legend", "PLACE", "top, bottom, right or none (top)"},
           {"--x-label", "TEXT", "The title of the horizontal axis; empty for none"},
           {"--y-label", "TEXT", "Likewise for the vertical one"},
           {"--x-range", "A:B", "What the axis shows; either end may be left out"},
           {"--y-range", "A:B", "Likewise"},
           {"--x-scale", "KIND", "linear or log"},
           {"--y-scale", "KIND", "Likewise"}}};
}

ExitStatus run_plot(const Arguments& arguments) {
  check_distinct(arguments, "-o", {"DATA", "SCENARIO"});
  PlotRequest request{.scenario = scenario_from(arguments),
                      .view = *arguments.text("--view"),
                      .file = *arguments.text("-o")};
  request.size = figure_size_from(arguments, request.size);
  request.style = figure_style_from(arguments);
  request.step = arguments.integer("--step", 1, limits::log_rows_in_memory);
  request.component = arguments.integer("--component", 1, limits::states).value_or(1);
  request.forecast = arguments.integer("--forecast", 0, limits::steps).value_or(0);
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
    request.log_start = loaded.start;
    request.log = std::make_shared<const Log>(std::move(loaded.log));
  }
  if (const std::string warning = plot(request); !warning.empty()) {
    tell(warning);
  }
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
             {"--step", "N", "The step, in a view of one moment"},
             {"--component", "N", "The state or output, in a view of only one (1)"},
             {"--forecast", "N", "Further steps without readings, in states and readings (0)"},
             set_option()}},
           figure_options(),
           study_options(),
           sweep_options(Presence::optional),
           column_options(),
           file_form_options()},
          views_text(),
          {"noiselens plot impulsive --view rmse --size 88x60mm --style print -o rmse.pdf",
           "noiselens plot sensor.toml log.csv --view states --filters moment --smooth -o log.png"},
          run_plot};
}

}  // namespace noiselens
