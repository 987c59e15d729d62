#pragma once

#include <algorithm>
#include <stdexcept>

#include "io/table.h"

namespace noiselens::test {

/// The number under that heading, in the row that starts with these cells. Throws if there is none.
inline double exported_number(const Table& table, const std::vector<Cell>& start,
                              const std::string& heading) {
  const auto column = std::find(table.header.begin(), table.header.end(), heading);
  for (const std::vector<Cell>& row : table.rows) {
    if (std::equal(start.begin(), start.end(), row.begin())) {
      return std::get<double>(row.at(column - table.header.begin()));
    }
  }
  throw std::runtime_error("the table has no such row");
}

}  // namespace noiselens::test
