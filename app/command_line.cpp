#include "app/command_line.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "app/console.h"
#include "base/strings.h"
#include "base/text.h"
#include "io/output_file.h"

namespace noiselens {
namespace {

constexpr std::size_t help_indent = 24;

std::string program_words(const Command& command) {
  return command.name.empty() ? "noiselens" : "noiselens " + command.name;
}

std::string option_label(const Option& option) {
  return option.name + (option.alias.empty() ? "" : ", " + option.alias) +
         (option.value.empty() ? "" : " " + option.value);
}

std::string help_text(const Command& command) {
  std::string usage = "Usage: " + program_words(command);
  std::string groups;
  for (const OptionGroup& group : command.groups) {
    groups.append("\n").append(group.title).append(":\n");
    for (const Option& option : group.options) {
      groups += help_entry(option_label(option), option.help, help_indent);
      if (option.presence == Presence::required) {
        usage.append(" ")
            .append(option.name)
            .append(option.value.empty() ? "" : " " + option.value);
      } else if (!option.name.starts_with('-')) {
        usage.append(" [").append(option.name).append("]");
      }
    }
  }
  usage += command.name.empty() ? "\n       noiselens COMMAND ...\n" : " [OPTIONS]\n";
  std::string text = help_entry("", command.summary, 0) + "\n" + usage + groups + "\n" +
                     command.details + "\nExamples:\n";
  for (const std::string& example : command.examples) {
    text.append("  ").append(example).append("\n");
  }
  return text;
}

CLI::Option* declare(CLI::App& parser, const Option& option) {
  const std::string names = option.name + (option.alias.empty() ? "" : "," + option.alias);
  if (option.value.empty() && option.name.starts_with('-')) {
    return parser.add_flag(names)->disable_flag_override();
  }
  CLI::Option* declared = parser.add_option(names)->expected(1)->type_name(option.value);
  if (option.name.starts_with('-')) {
    declared->take_all();  // `refuse_repeats` has the better message
  }
  return declared->required(option.presence == Presence::required);
}

/// Names the first word that is left over, and the option that was probably meant.
void refuse_extras(const std::vector<std::string>& extras, std::span<const std::string> names) {
  for (const std::string& extra : extras) {
    if (extra.starts_with('-') && extra.size() > 1 && extra != "--") {
      throw InputError(
          unknown_name_message("option", printable(extra.substr(0, extra.find('='))), names));
    }
  }
  for (const std::string& extra : extras) {
    if (extra != "--") {
      throw InputError(in_quotes(extra) + " is one argument too many");
    }
  }
}

void refuse_repeats(const Option& option, const CLI::Option& given) {
  if (given.count() > 1 && option.presence != Presence::repeatable && !option.value.empty()) {
    const bool takes_list = option.value.ends_with("...");
    throw InputError(
        option.name + " is given more than once" +
        (takes_list ? "; write " + option.name + " " + printable(join(given.results(), ",")) : ""));
  }
}

void answer(const std::string& text) {
  OutputFile out;
  out.write(text);
  out.commit();
}

}  // namespace

std::optional<Arguments> parse_command_line(const Command& command,
                                            std::vector<std::string> words) {
  CLI::App parser;
  parser.allow_extras();
  parser.set_version_flag("--version", "NoiseLens " NOISELENS_VERSION);
  std::map<std::string, const CLI::Option*> declared;
  std::vector<std::string> names{"--help", "--version"};
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) {
      declared[option.name] = declare(parser, option);
      if (option.name.starts_with('-')) {
        names.push_back(option.name);
      }
    }
  }
  try {
    std::reverse(words.begin(), words.end());  // as CLI11 takes them
    parser.parse(words);
  } catch (const CLI::CallForHelp&) {
    answer(help_text(command));
    return std::nullopt;
  } catch (const CLI::CallForVersion& version) {
    answer(std::string(version.what()) + "\n");
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    refuse_extras(parser.remaining(), names);
    throw InputError(printable(error.what()) + "; see `" + program_words(command) + " --help`");
  }
  refuse_extras(parser.remaining(), names);
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) {
      refuse_repeats(option, *declared.at(option.name));
    }
  }
  Arguments arguments;
  for (const auto& [name, option] : declared) {
    if (option->count() > 0) {
      arguments.add(name, option->results());
    }
  }
  return arguments;
}

}  // namespace noiselens
