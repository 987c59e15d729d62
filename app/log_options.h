#pragma once

#include "app/command.h"
#include "io/log_reader.h"
#include "noiselens/settings.h"

// The options that say how to read DATA.
namespace noiselens {

Option data_argument(Presence presence = Presence::required);
OptionGroup column_options();
OptionGroup file_form_options();

/// `variables` are the columns that a system's formulas name.
LogOptions log_options_from(const Arguments& arguments, std::vector<std::string> variables = {});

/// Reads all of DATA, and tells its warnings.
LoadedLog log_from(const Arguments& arguments, std::vector<std::string> variables = {});

/// Throws an `InputError` that names the columns unless the system takes them. Warns of inputs
/// that the system has and the log lacks.
void check_columns(const LogFormat& format, const SystemSpec& system, const Arguments& arguments);

}  // namespace noiselens
