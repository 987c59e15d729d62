#include "noiselens/read_log.h"

#include "base/text.h"
#include "io/log_reader.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

template <class Enum>
std::optional<Enum> choice_named(std::string_view what, const std::string& name,
                                 std::span<const Choice<Enum>> choices) {
  if (name.empty()) {
    return std::nullopt;
  }
  std::vector<std::string> known;
  for (const Choice<Enum>& choice : choices) {
    if (choice.name == name) {
      return choice.value;
    }
    known.emplace_back(choice.name);
  }
  throw InputError(unknown_name_message(what, name, known));
}

}  // namespace

LogFile read_log_file(const std::filesystem::path& path, const LogFileOptions& options) {
  LogOptions chosen{
      .encoding = options.encoding.empty() ? std::nullopt : std::optional(options.encoding),
      .separator = choice_named("separator", options.separator, separator_choices()),
      .decimal = choice_named("decimal mark", options.decimal, decimal_choices()),
      .header_line = options.header_line,
      .data_line = options.data_line,
      .time_format = choice_named("time format", options.time_format, time_format_choices()),
      .time = options.time,
      .readings = options.readings,
      .truth = options.truth,
      .inputs = options.inputs,
      .scales = options.scales,
      .source = options.source,
      .anchor = options.anchor,
      .variables = options.variables,
      .missing = options.missing,
      .sort = options.sort};
  for (const auto& [column, value] : options.where) {
    chosen.where.push_back({column, value});
  }
  LoadedLog loaded = read_log(ByteSource::file(path), chosen, {.stop = options.stop});
  LogFile file{.log = std::move(loaded.log), .warnings = std::move(loaded.warnings)};
  for (const std::size_t column : loaded.format.roles.readings) {
    file.reading_names.push_back(loaded.format.names[column]);
  }
  return file;
}

}  // namespace noiselens
