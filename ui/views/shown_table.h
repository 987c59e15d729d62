#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "io/table.h"
#include "ui/theme/ink.h"

namespace noiselens {

/// A table as people read it, as a plain value. All its text is plain text.
struct ShownTable {
  struct Column {
    std::string title;
    std::string help{};    ///< on hover
    bool numeric = false;  ///< aligned to the right
  };

  struct Entry {
    std::string text{};
    Ink ink = Ink::strong;
    std::string help{};           ///< on hover
    std::optional<Ink> swatch{};  ///< a dot before the text
    bool bold = false;
  };

  std::string title{};
  std::string subtitle{};         ///< a sentence after the title
  std::vector<Column> columns{};  ///< the last takes the width that is left
  std::vector<std::vector<Entry>> rows{};
  Table exported{};  ///< the same figures in full, in the columns of the commands
};

/// As CSV it is `exported`. In the formats for people it is the table on the screen.
std::string table_text(const ShownTable& table, TableFormat format);

/// By the extension: .csv, .md, .tex or .txt. Throws `InputError` for another, and `WriteError`.
void export_table(const ShownTable& table, const std::filesystem::path& file);

}  // namespace noiselens
