#include "app/output_options.h"

#include "base/strings.h"

namespace noiselens {

Option output_option() {
  return {"-o", "FILE", "Write to this file, which is replaced only once all is done",
          Presence::optional, "--output"};
}

Option format_option() {
  return {"--format", "NAME", "csv, text, markdown or latex (text on a terminal, else csv)"};
}

void check_distinct(const Arguments& arguments, std::string_view option,
                    std::initializer_list<std::string_view> others) {
  // Without -o, the results go to standard output, which a shell may have led into a file.
  const auto file_of = [&](std::string_view name) -> std::optional<FileIdentity> {
    if (!arguments.has(name) && name != "-o") {
      return std::nullopt;
    }
    const std::string path = arguments.text(name).value_or("-");
    const bool written = name.starts_with('-');
    const auto file = file_identity(path != "-" ? path : (written ? "/dev/fd/1" : "/dev/fd/0"));
    return file && (written || file->new_name.empty()) ? file : std::nullopt;
  };
  const std::optional<FileIdentity> file = file_of(option);
  for (const std::string_view name : others) {
    const std::optional<FileIdentity> other = file_of(name);
    // What goes through one descriptor is written one after the other.
    if (file && other && file->is(*other) &&
        (file->descriptor < 0 || file->descriptor != other->descriptor)) {
      throw InputError(std::string(option) + " and " + std::string(name) + " are both " +
                       in_quotes(arguments.text(option).value_or("standard output")) +
                       ", which would be lost; choose another file");
    }
  }
}

OutputFile output_from(const Arguments& arguments) {
  check_distinct(arguments, "-o", {"DATA", "SCENARIO"});
  const std::string path = arguments.text("-o").value_or("-");
  return path == "-" ? OutputFile() : OutputFile(path);
}

TableFormat format_from(const Arguments& arguments, bool terminal) {
  const auto place = arguments.choice("--format", {"csv", "text", "markdown", "latex"});
  if (!place) {
    return terminal ? TableFormat::text : TableFormat::csv;
  }
  return static_cast<TableFormat>(*place);
}

}  // namespace noiselens
