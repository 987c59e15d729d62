#include "app/log_options.h"

#include <algorithm>

#include "app/console.h"
#include "base/strings.h"
#include "base/text.h"
#include "model/catalog.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

constexpr std::int64_t last_line_number = 1'000'000'000;

template <class Enum>
std::vector<std::string> choice_names(std::span<const Choice<Enum>> choices) {
  std::vector<std::string> names;
  for (const Choice<Enum>& each : choices) {
    names.emplace_back(each.name);
  }
  return names;
}

template <class Enum>
std::optional<Enum> chosen_value(const Arguments& arguments, std::string_view option,
                                 std::span<const Choice<Enum>> choices) {
  const auto place = arguments.choice(option, choice_names(choices));
  return place ? std::optional(choices[*place].value) : std::nullopt;
}

ColumnChoice columns_from(const Arguments& arguments, std::string_view option) {
  const std::optional<std::string> text = arguments.text(option);
  if (!text) {
    return std::nullopt;
  }
  return text->empty() || text == "none" ? std::vector<std::string>{} : split(*text, ',');
}

std::vector<RowCondition> conditions_from(const Arguments& arguments) {
  std::vector<RowCondition> conditions;
  for (const std::string_view text : arguments.all("--where")) {
    const std::size_t mark = text.find('=');
    if (mark == 0 || mark == std::string_view::npos) {
      throw InputError("--where is " + in_quotes(text) + ", but must be COL=VALUE, as in tag=7");
    }
    conditions.push_back(
        {std::string(trimmed(text.substr(0, mark))), std::string(trimmed(text.substr(mark + 1)))});
  }
  return conditions;
}

}  // namespace

Option data_argument(Presence presence) {
  return {"DATA", "", "A CSV file, plain or gzip, or - for standard input", presence};
}

Option group_option() {
  return {"--by", "COL", "A separate run for each value of this column, such as a sensor's id"};
}

OptionGroup column_options() {
  return {"Columns of DATA, by name or by number from 1, or none",
          {{"--time", "COL", "The time, or its parts, as in DATE,CLOCK (t or time)"},
           {"--y", "COL,...", "The readings (y, y1..., or the only numbers besides the time)"},
           {"--truth", "COL,...", "The true values of the first states (truth or truth1...)"},
           {"--input", "COL,...", "The control inputs (u or u1...)"},
           {"--scale", "COL,...", "For each reading, a factor on that row's noise"},
           {"--source", "COL", "The sensor, anchor or satellite of the row's one reading"},
           {"--anchor", "X,Y[,Z]", "The place to which that reading is a range"}}};
}

OptionGroup file_form_options() {
  return {"The rows of DATA, and its form where detection needs correcting",
          {{"--where", "COL=VALUE", "Only the rows with this value; it may be repeated",
            Presence::repeatable},
           {"--rows", "A:B", "Only the rows of data from A to B, counted from 1"},
           {"--sort", "", "Order the rows by time"},
           {"--missing", "WORD,...", "Further words or numbers that mean \"no reading\""},
           {"--separator", "NAME", join(choice_names(separator_choices()))},
           {"--decimal", "NAME", join(choice_names(decimal_choices()))},
           {"--time-format", "NAME", join(choice_names(time_format_choices()))},
           {"--header-line", "N", "The line with the names, or 0 if there is none"},
           {"--data-line", "N", "The line on which the data start"},
           {"--encoding", "NAME", "Any that iconv knows, such as Windows-1251"}}};
}

LogOptions log_options_from(const Arguments& arguments, std::vector<std::string> variables) {
  return {.encoding = arguments.text("--encoding"),
          .separator = chosen_value(arguments, "--separator", separator_choices()),
          .decimal = chosen_value(arguments, "--decimal", decimal_choices()),
          .header_line = arguments.integer("--header-line", 0, last_line_number),
          .data_line = arguments.integer("--data-line", 1, last_line_number),
          .time_format = chosen_value(arguments, "--time-format", time_format_choices()),
          .time = columns_from(arguments, "--time"),
          .readings = columns_from(arguments, "--y"),
          .truth = columns_from(arguments, "--truth"),
          .inputs = columns_from(arguments, "--input"),
          .scales = columns_from(arguments, "--scale"),
          .source = columns_from(arguments, "--source"),
          .anchor = columns_from(arguments, "--anchor"),
          .variables = std::move(variables),
          .group = columns_from(arguments, "--by"),
          .missing = split(arguments.text("--missing").value_or(""), ','),
          .where = conditions_from(arguments),
          .rows = parse_row_range(arguments.text("--rows").value_or(":")),
          .sort = arguments.has("--sort")};
}

LoadedLog read_data(const Arguments& arguments, const LogOptions& options, bool keep_text) {
  ProgressLine progress("Reading");
  return read_log(ByteSource::file(*arguments.text("DATA")), options,
                  {.progress = [&](double share) { progress.show(share); },
                   .keep_text = keep_text,
                   .warn = warn});
}

LoadedLog log_from(const Arguments& arguments, std::vector<std::string> variables) {
  return read_data(arguments, log_options_from(arguments, std::move(variables)), false);
}

void check_columns(const LogFormat& format, const SystemSpec& system, const Arguments& arguments) {
  const SystemShape shape = system_shape(system);
  const ColumnRoles& roles = format.roles;
  const auto refuse = [&](const std::string& has, const std::string& advice) {
    throw InputError("the system has " + has + ", but the log gives " + roles_text(format) + "; " +
                     advice);
  };
  if (roles.anchor.empty() && roles.readings.size() != shape.outputs) {
    refuse(counted(shape.outputs, "output"), "choose one column for each with --y");
  }
  if (roles.truth.size() > shape.states) {
    refuse(counted(shape.states, "state"), "choose at most one column for each with --truth");
  }
  if (!roles.inputs.empty() && roles.inputs.size() != shape.inputs) {
    refuse(counted(shape.inputs, "input"),
           "give system.B a column for each, or choose with --input, which also takes none");
  }
  if (roles.inputs.empty() && shape.inputs > 0) {
    warn("the system has B, but the log has no column u; the inputs are taken as 0");
  }
  if (shape.kinematic) {
    check_time_column(format, arguments);
  }
}

void check_time_column(const LogFormat& format, const Arguments& arguments) {
  if (!format.has_time() && std::ranges::count(columns_in_use(format), false) > 0 &&
      !arguments.has("--time")) {
    warn(
        "no column is taken as the time, so each row is one step of system.dt; choose with --time, "
        "which also takes none");
  }
}

void check_steps(const StepRange& steps, const SystemSpec& system) {
  constexpr double jitter = 1.5;  // a dropped row doubles a step
  if (steps.longest > jitter * steps.shortest && !system_shape(system).timed) {
    warn("the log's steps are from " + number_text(steps.shortest, 4) + " to " +
         number_text(steps.longest, 4) +
         " s long, but this system takes each row as one step; a kinematic model or formulas "
         "follow the time");
  }
}

}  // namespace noiselens
