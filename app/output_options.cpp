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
  namespace fs = std::filesystem;
  const std::string path = arguments.text(option).value_or("-");
  for (const std::string_view other : others) {
    const std::string other_path = arguments.text(other).value_or("-");
    std::error_code ignored;
    const bool both_written = other.starts_with('-') && path != "-" && path == other_path;
    if (both_written ||
        (fs::is_regular_file(path, ignored) && fs::equivalent(path, other_path, ignored))) {
      throw InputError(std::string(option) + " and " + std::string(other) + " are both " +
                       in_quotes(path) + ", which would be lost; choose another file");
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
