#pragma once

#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace noiselens {

/// A number, where NaN is a value that does not exist, or text.
using Cell = std::variant<double, std::string>;

struct Table {
  std::vector<std::string> header;
  std::vector<std::vector<Cell>> rows{};
  std::vector<bool> numeric{};  ///< columns of text that align to the right, as numbers do
};

enum class TableFormat { csv, text, markdown, latex };

/// CSV numbers round-trip; the other formats round them for people. Text stays text in each
/// format: it is escaped, and a spreadsheet never takes it for a formula.
std::string format_table(const Table& table, TableFormat format);

/// Text as one CSV cell: in quotes where it needs them, and never a formula.
std::string csv_text(std::string_view text);

/// The most that `write_csv_number` writes.
inline constexpr std::size_t longest_csv_number = 24;

/// Writes a number that round-trips, or nothing for NaN, and returns the end.
char* write_csv_number(char* out, double value);

/// Appends one CSV line.
void append_csv_row(std::string& text, std::span<const double> values);

}  // namespace noiselens
