#include "io/cleaned_csv.h"

#include <algorithm>
#include <set>
#include <stdexcept>

#include "base/text.h"
#include "io/table.h"

namespace noiselens {
namespace {

struct AddedColumn {
  std::string name;
  Series Cleaned::*series;
  std::size_t index;
};

std::vector<AddedColumn> position_columns(std::size_t axes) {
  const auto name = [](std::size_t axis) { return std::to_string(axis + 1).insert(0, "x"); };
  std::vector<AddedColumn> columns;
  for (std::size_t i = 0; i < axes; ++i) {
    columns.push_back({name(i), &Cleaned::mean, i});
  }
  for (std::size_t i = 0; i < axes; ++i) {
    columns.push_back({name(i) + "_sd", &Cleaned::sd, i});
  }
  for (std::size_t i = 0, entry = 0; i < axes; ++i) {
    for (std::size_t j = i; j < axes; ++j, ++entry) {
      if (j > i) {
        columns.push_back(
            {std::to_string(i + 1).insert(0, "P").append("_").append(std::to_string(j + 1)),
             &Cleaned::covariance, entry});
      }
    }
  }
  return columns;
}

std::vector<AddedColumn> added_columns(const LogFormat& format, const Cleaned& cleaned) {
  std::vector<AddedColumn> columns = position_columns(cleaned.is_position ? cleaned.mean.width : 0);
  for (std::size_t i = 0; i < format.roles.readings.size(); ++i) {
    const std::string& name = format.names[format.roles.readings[i]];
    if (cleaned.is_position) {
      columns.push_back({name + "_residual", &Cleaned::residual, i});
    } else {
      columns.push_back({name + "_clean", &Cleaned::mean, i});
      columns.push_back({name + "_sd", &Cleaned::sd, i});
    }
    columns.push_back({name + "_outlier", &Cleaned::outlier, i});
  }
  return columns;
}

/// An added name that is taken gets a number, so that it hides none of the log's own columns.
std::string cleaned_header(std::vector<std::string> names, std::span<const AddedColumn> added) {
  std::set<std::string> taken(names.begin(), names.end());
  for (const AddedColumn& column : added) {
    std::string name = column.name;
    for (int number = 2; !taken.insert(name).second; ++number) {
      name = column.name + "_" + std::to_string(number);
    }
    names.push_back(std::move(name));
  }
  std::ranges::transform(names, names.begin(), csv_text);
  return join(names, ",") + "\n";
}

}  // namespace

void write_cleaned(OutputFile& file, const LoadedLog& loaded, std::span<const Cleaned> results,
                   const std::stop_token& stop) {
  const std::size_t rows = loaded.log.readings.rows();
  if (loaded.row_text.size() != rows ||
      results.size() != std::max<std::size_t>(loaded.group_names.size(), 1)) {
    throw std::logic_error("a cleaned log needs the text of its rows, and a result for each group");
  }
  const std::vector<AddedColumn> added = added_columns(loaded.format, results.front());
  file.write(cleaned_header(loaded.format.names, added));

  std::vector<std::size_t> next_row(results.size());
  std::vector<double> values(added.size());
  std::string line;
  for (std::size_t row = 0; row < rows; ++row) {
    if (stop.stop_requested()) {
      throw Cancelled();
    }
    const std::size_t group = loaded.group.empty() ? 0 : loaded.group[row];
    std::ranges::transform(added, values.begin(), [&](const AddedColumn& column) {
      const Series& series = results[group].*column.series;
      return series.values.at(next_row[group] * series.width + column.index);
    });
    ++next_row[group];
    line.assign(loaded.row_text[row]).append(",");
    append_csv_row(line, values);
    file.write(line);
  }
}

void save_cleaned(const std::filesystem::path& path, const LoadedLog& loaded,
                  const Cleaned& cleaned, const std::stop_token& stop) {
  OutputFile file(path);
  write_cleaned(file, loaded, {&cleaned, 1}, stop);
  file.commit();
}

}  // namespace noiselens
