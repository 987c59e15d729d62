#include "app/output_options.h"

#include "base/strings.h"

namespace noiselens {
namespace {

/// Without -o, the results go to standard output, which a shell may have led into a file.
std::optional<std::string> path_of(const Arguments& arguments, std::string_view name) {
  return name == "-o" ? arguments.text(name).value_or("-") : arguments.text(name);
}

/// Options name what is written, and arguments what is read, which must be there to be lost.
std::optional<FileIdentity> file_at(const std::string& path, std::string_view name) {
  const bool written = name.starts_with('-');
  const auto file = file_identity(path != "-" ? path : (written ? "/dev/fd/1" : "/dev/fd/0"));
  return file && (written || file->new_name.empty()) ? file : std::nullopt;
}

}  // namespace

Option output_option() {
  return {"-o", "FILE", "Write to this file, which is replaced only once all is done",
          Presence::optional, "--output"};
}

Option format_option() {
  return {"--format", "NAME", "csv, text, markdown or latex (text on a terminal, else csv)"};
}

Option quiet_option() {
  return {"--quiet", "", "Leave out the summary, but no warning", Presence::optional, "-q"};
}

void check_distinct(const Arguments& arguments, std::string_view option,
                    std::initializer_list<std::string_view> others) {
  if (const std::optional<std::string> path = path_of(arguments, option)) {
    check_distinct(arguments, option, *path, others);
  }
}

void check_distinct(const Arguments& arguments, std::string_view option, const std::string& path,
                    std::initializer_list<std::string_view> others) {
  const std::optional<FileIdentity> file = file_at(path, option);
  for (const std::string_view name : others) {
    const std::optional<std::string> other_path = path_of(arguments, name);
    const auto other = other_path ? file_at(*other_path, name) : std::nullopt;
    // What goes through one descriptor is written one after the other.
    if (file && other && file->is(*other) &&
        (file->descriptor < 0 || file->descriptor != other->descriptor)) {
      throw InputError(std::string(path == "-" ? "standard output" : option) + " and " +
                       std::string(name) + " are both " +
                       in_quotes(path == "-" ? *other_path : path) +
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
