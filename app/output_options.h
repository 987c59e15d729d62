#pragma once

#include <string_view>

#include "app/command.h"
#include "io/output_file.h"
#include "io/table.h"

// The options that say where results go, and in which format.
namespace noiselens {

Option output_option();
Option format_option();
Option quiet_option();

/// Throws an `InputError` if the option names the same file as one of the others.
void check_distinct(const Arguments& arguments, std::string_view option,
                    std::initializer_list<std::string_view> others);

/// The same for a path that was made from the option's value.
void check_distinct(const Arguments& arguments, std::string_view option, const std::string& path,
                    std::initializer_list<std::string_view> others);

/// The file of -o, or standard output. Opened before the work, a bad path wastes none of it.
OutputFile output_from(const Arguments& arguments);

/// That of --format; else text for a terminal and CSV otherwise.
TableFormat format_from(const Arguments& arguments, bool terminal);

}  // namespace noiselens
