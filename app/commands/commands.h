#pragma once

#include <span>

#include "app/command.h"

namespace noiselens {

Command clean_command();
Command pdf_command();
Command simulate_command();
Command filter_command();
Command study_command();
Command table_command();
Command sweep_command();
Command fit_command();
Command plot_command();

/// What runs when no subcommand is named. Its help lists them.
Command window_command(std::span<const Command> subcommands);

}  // namespace noiselens
