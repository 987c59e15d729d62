#include <algorithm>
#include <csignal>
#include <filesystem>
#include <new>

#include "app/command_line.h"
#include "app/commands/commands.h"
#include "app/console.h"
#include "base/strings.h"
#include "base/text.h"
#include "io/output_file.h"
#include "io/scenario_file.h"

namespace noiselens {
namespace {

/// A first word that is no file, option or scenario is most likely a mistyped command.
void check_first_word(const std::string& word, std::span<const Command> subcommands) {
  std::vector<std::string> known;
  for (const Command& command : subcommands) {
    known.push_back(command.name);
  }
  known.insert(known.end(), builtin_scenario_names().begin(), builtin_scenario_names().end());
  std::error_code ignored;
  if (!word.starts_with('-') && word.find_first_of("./") == std::string::npos &&
      std::count(known.begin(), known.end(), word) == 0 &&
      !std::filesystem::exists(word, ignored)) {
    throw InputError(unknown_name_message("command or scenario", printable(word), known));
  }
}

ExitStatus dispatch(std::vector<std::string> words) {
  const std::vector<Command> subcommands{clean_command(),  pdf_command(),   simulate_command(),
                                         filter_command(), study_command(), table_command(),
                                         sweep_command(),  fit_command(),   plot_command()};
  if (!words.empty() && words.front() == "help") {
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  const auto named = std::find_if(subcommands.begin(), subcommands.end(), [&](const Command& each) {
    return !words.empty() && each.name == words.front();
  });
  if (named != subcommands.end()) {
    words.erase(words.begin());
  } else if (!words.empty()) {
    check_first_word(words.front(), subcommands);
  }
  const Command command = named == subcommands.end() ? window_command(subcommands) : *named;
  const std::optional<Arguments> arguments = parse_command_line(command, std::move(words));
  return arguments ? command.run(*arguments) : ExitStatus::done;
}

ExitStatus fail_with(ExitStatus status, std::string_view message) {
  tell(std::string("noiselens: ").append(message));
  return status;
}

ExitStatus run_program(std::span<char*> words) {
  try {
    return dispatch({words.begin(), words.end()});
  } catch (const PipeClosed&) {
    return ExitStatus::unfinished;  // the reader has had enough, and needs no message
  } catch (const InputError& error) {
    return fail_with(ExitStatus::bad_input, error.what());
  } catch (const std::bad_alloc&) {
    return fail_with(ExitStatus::unfinished, "there is not enough memory");
  } catch (const std::exception& error) {
    return fail_with(ExitStatus::unfinished, error.what());
  }
}

}  // namespace
}  // namespace noiselens

int main(int argc, char** argv) {
  // A warning to a closed standard error must not end work that can still be finished.
  std::signal(SIGPIPE, SIG_IGN);
  return static_cast<int>(noiselens::run_program(std::span(argv, argc).subspan(argc > 0 ? 1 : 0)));
}
