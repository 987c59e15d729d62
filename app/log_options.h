#pragma once

#include "app/command.h"
#include "io/log_reader.h"
#include "noiselens/settings.h"

// The options that say how to read DATA.
namespace noiselens {

Option data_argument(Presence presence = Presence::required);
Option group_option();
OptionGroup column_options();
OptionGroup file_form_options();

/// `variables` are the columns that a system's formulas name.
LogOptions log_options_from(const Arguments& arguments, std::vector<std::string> variables = {});

/// Reads all of DATA, and tells its warnings.
LoadedLog read_data(const Arguments& arguments, const LogOptions& options, bool keep_text = false);

/// The same with the options as they are given.
LoadedLog log_from(const Arguments& arguments, std::vector<std::string> variables = {});

/// Throws an `InputError` that names the columns unless the system takes them. Warns of inputs
/// that the system has and the log lacks.
void check_columns(const LogFormat& format, const SystemSpec& system, const Arguments& arguments);

/// Warns if the log has no time, but a column that might be it.
void check_time_column(const LogFormat& format, const Arguments& arguments);

/// Warns if the system takes each row as one step although the log's steps differ.
void check_steps(const StepRange& steps, const SystemSpec& system);

}  // namespace noiselens
