#include "ui/views/shown_table.h"

#include <map>

#include "base/strings.h"
#include "io/output_file.h"
#include "noiselens/error.h"

namespace noiselens {

std::string table_text(const ShownTable& table, TableFormat format) {
  if (format == TableFormat::csv) {
    return format_table(table.exported, format);
  }
  Table shown;
  for (const ShownTable::Column& column : table.columns) {
    shown.header.push_back(column.title);
    shown.numeric.push_back(column.numeric);
  }
  for (const auto& entries : table.rows) {
    auto& cells = shown.rows.emplace_back();
    for (const ShownTable::Entry& entry : entries) {
      cells.emplace_back(entry.text);
    }
  }
  return format_table(shown, format);
}

void export_table(const ShownTable& table, const std::filesystem::path& file) {
  const std::map<std::string, TableFormat> formats{{".csv", TableFormat::csv},
                                                   {".md", TableFormat::markdown},
                                                   {".tex", TableFormat::latex},
                                                   {".txt", TableFormat::text}};
  const auto format = formats.find(lower_case(file.extension().string()));
  if (format == formats.end()) {
    throw InputError("the file is \"" + file.string() +
                     "\", but its name must end in .csv, .md, .tex or .txt");
  }
  write_file(file, table_text(table, format->second));
}

}  // namespace noiselens
