#pragma once

#include <string>
#include <variant>
#include <vector>

namespace noiselens {

/// A number, where NaN is a value that does not exist, or text.
using Cell = std::variant<double, std::string>;

struct Table {
  std::vector<std::string> header;
  std::vector<std::vector<Cell>> rows{};
};

enum class TableFormat { csv, text, markdown, latex };

/// CSV numbers round-trip; the other formats round them for people. Text stays text in each
/// format: it is escaped, and a spreadsheet never takes it for a formula.
std::string format_table(const Table& table, TableFormat format);

}  // namespace noiselens
