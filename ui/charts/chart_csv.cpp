#include "ui/charts/chart_csv.h"

#include <algorithm>
#include <cmath>

#include "io/table.h"
#include "ui/charts/date_ticks.h"

namespace noiselens {
namespace {

struct CsvColumns {
  std::vector<std::string> header;
  std::vector<Values> values;
  std::vector<std::optional<double>> epochs;  ///< of the columns that are dates
  std::size_t rows = 0;

  void add(std::string heading, const Values& column, std::optional<double> epoch = {}) {
    if (!column.empty()) {
      header.push_back(std::move(heading));
      values.push_back(column);
      epochs.push_back(epoch);
      rows = std::max(rows, column.size());
    }
  }

  [[nodiscard]] Cell cell(std::size_t row, std::size_t column) const {
    const double value = row < values[column].size() ? values[column][row] : std::nan("");
    if (epochs[column] && std::isfinite(value)) {
      return timestamp_text(*epochs[column] + value).toStdString();
    }
    return value;
  }

  void add(const Chart& chart, const std::string& prefix) {
    const Values* x = nullptr;
    const bool one_x = std::all_of(chart.layers.begin(), chart.layers.end(), [&](auto& layer) {
      return layer.decoration || layer.x == chart.layers.back().x;
    });
    for (const Layer& layer : chart.layers) {
      if (layer.decoration) {
        continue;
      }
      const std::string& own = layer.column.empty() ? layer.name : layer.column;
      const std::string name = prefix + (own.empty() ? chart.y.title : own);
      if (x == nullptr || *x != layer.x) {
        x = &layer.x;
        add((one_x ? prefix : name + ": ") + chart.x.title, layer.x, chart.x.epoch);
      }
      add(chart.equal_axes ? name + ": " + chart.y.title : name, layer.y);
      add(name + " lower", layer.lower);
      add(name + " upper", layer.upper);
    }
  }
};

}  // namespace

std::string chart_csv(std::span<const Chart> charts) {
  CsvColumns columns;
  for (const Chart& chart : charts) {
    columns.add(chart, charts.size() > 1 ? chart.title + ": " : "");
  }
  Table block{.header = columns.header};
  std::string text = format_table(block, TableFormat::csv);
  const std::size_t header_length = text.size();
  // A block at a time, since a table of cells is five times the size of its numbers.
  constexpr std::size_t block_rows = 4096;
  for (std::size_t row = 0; row < columns.rows; ++row) {
    auto& cells = block.rows.emplace_back();
    for (std::size_t column = 0; column < columns.values.size(); ++column) {
      cells.push_back(columns.cell(row, column));
    }
    if (block.rows.size() == block_rows || row + 1 == columns.rows) {
      text.append(format_table(block, TableFormat::csv), header_length);
      block.rows.clear();
    }
  }
  return text;
}

}  // namespace noiselens
