#include "ui/pages/data/suggestions.h"

#include <algorithm>
#include <array>
#include <set>

#include "base/strings.h"
#include "io/log/column_names.h"
#include "noiselens/error.h"
#include "ui/base/strings.h"
#include "ui/pages/data/column_roles.h"

namespace noiselens {
namespace {

/// Without a prefix such as that of ROS's "field.x".
std::string own_stem(std::string_view name) {
  const std::string stem = name_parts(name).stem;
  return stem.substr(stem.find_last_of('.') + 1);
}

template <class Test>
std::optional<std::size_t> only_column(const LogPreview& preview, const Test& holds) {
  const Columns found = columns_where(preview.format.names.size(), holds);
  return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

/// How many different values these columns have together in the first rows.
std::size_t variety(const LogPreview& preview, const Columns& columns) {
  std::set<std::string> seen;
  for (const auto& row : preview.rows) {
    std::string cells;
    for (const std::size_t column : columns) {
      cells.append(row[column]).append("\n");
    }
    seen.insert(cells);
  }
  return seen.size();
}

std::optional<std::size_t> range_column(const LogPreview& preview) {
  return only_column(preview, [&](std::size_t column) {
    const std::string stem = own_stem(preview.format.names[column]);
    return is_among(stem, "range rangem rangemm rangecm dist distm distmm distcm") ||
           (stem.starts_with("distance") && stem.find("std") == std::string::npos);
  });
}

/// Columns such as "ax", "ay" and "az" that keep returning to a few points. A moving thing's
/// coordinates do not, and an accelerometer's neither.
Columns anchor_columns(const LogPreview& preview) {
  const std::vector<std::string>& names = preview.format.names;
  for (const std::string& name : names) {
    const std::string first = own_stem(name);
    const std::string prefix = first.substr(0, first.size() - 1);
    if (!first.ends_with('x') || !is_among(prefix + "_", "_ a_ anchor_ anc_ ap_ beacon_ base_")) {
      continue;
    }
    Columns columns;
    for (const char axis : {'x', 'y', 'z'}) {
      const auto column =
          only_column(preview, [&](std::size_t i) { return own_stem(names[i]) == prefix + axis; });
      if (!column) {
        break;
      }
      columns.push_back(*column);
    }
    if (columns.size() > 1 && 3 * variety(preview, columns) <= preview.rows.size()) {
      return columns;
    }
  }
  return {};
}

std::optional<std::size_t> accuracy_column(const LogPreview& preview) {
  return only_column(preview, [&](std::size_t column) {
    return is_among(own_stem(preview.format.names[column]),
                    "accuracy horizontalaccuracy hacc hdop sigma std stddev stdev uncertainty "
                    "rangestd distancestd") &&
           std::ranges::all_of(preview.rows,
                               [&](const auto& row) { return typed_number(qt(row[column])) > 0; });
  });
}

LogOptions with_named_roles(LogOptions options, const LogPreview& preview) {
  const LogFormat& format = preview.format;
  const auto choice = [&](std::size_t column) { return column_choice(format, std::array{column}); };
  const auto range = range_column(preview);
  const Columns anchor = range ? anchor_columns(preview) : Columns{};
  if (range && (format.roles.readings.empty() || !anchor.empty())) {
    options.readings = choice(*range);
  }
  // Ranges to a single place are a signal, and give no position.
  if (!anchor.empty() && variety(preview, anchor) > 1) {
    options.anchor = column_choice(format, anchor);
    const auto source = only_column(preview, [&](std::size_t column) {
      Columns both = anchor;
      both.push_back(column);
      return names_a_sensor(format.names[column]) && variety(preview, {column}) > 1 &&
             variety(preview, both) == variety(preview, {column});
    });
    if (source) {
      options.source = choice(*source);
    }
  }
  const auto accuracy = accuracy_column(preview);
  if (accuracy && format.roles.readings != Columns{*accuracy}) {
    options.scales = choice(*accuracy);
  }
  return options;
}

std::vector<std::string> values_or_none(const LogSource& source, const LogOptions& options,
                                        std::size_t column, const std::stop_token& stop) {
  try {
    return column_values(source.open(), options, column, stop);
  } catch (const InputError&) {
    return {};  // The preview says why.
  }
}

/// The first sensor or kind of record, where there are several beyond doubt.
std::optional<RowCondition> first_sensor(const LogSource& source, const LogOptions& options,
                                         const LogPreview& preview, const std::stop_token& stop) {
  const auto column = preview.format.sensor_column;
  if (!column ||
      !(variety(preview, {*column}) > 1 || names_a_sensor(preview.format.names[*column]))) {
    return std::nullopt;
  }
  const std::vector<std::string> values = values_or_none(source, options, *column, stop);
  if (values.size() < 2) {
    return std::nullopt;
  }
  return RowCondition{column_number(*column), values.front()};
}

}  // namespace

LogOptions suggested_options(const LogSource& source, const std::stop_token& stop) {
  LogOptions options{.guess_several = true};
  // A kind of record may hold several sensors.
  for (int level = 0; level < 2; ++level) {
    LogOptions named = with_named_roles(options, preview_log(source.open(), options, stop));
    const auto sensor = first_sensor(source, named, preview_log(source.open(), named, stop), stop);
    if (!sensor) {
      return named;
    }
    options.where.push_back(*sensor);
  }
  return with_named_roles(options, preview_log(source.open(), options, stop));
}

std::vector<SensorColumn> sensor_columns(const LogSource& source, const LogOptions& options,
                                         const LogFormat& format, const std::stop_token& stop) {
  std::vector<SensorColumn> found;
  LogOptions earlier = options;
  earlier.where.clear();
  const auto add = [&](std::size_t column) {
    SensorColumn sensor{
        column_number(column),
        column < format.names.size() ? format.names[column] : unnamed_column(column),
        values_or_none(source, earlier, column, stop)};
    const auto names_with = [&](const std::string& value) {
      LogOptions narrowed = earlier;
      narrowed.where.push_back({sensor.column, value});
      return preview_log(source.open(), narrowed, stop).format.names;
    };
    if (column == 0 && sensor.values.size() > 1 &&
        names_with(sensor.values[0]) != names_with(sensor.values[1])) {
      sensor.name = "record";
      sensor.names_columns = true;
    }
    found.push_back(std::move(sensor));
  };
  for (const RowCondition& condition : options.where) {
    add(static_cast<std::size_t>(std::max(number_after("", condition.column).value_or(1), 1) - 1));
    earlier.where.push_back(condition);
  }
  if (format.sensor_column) {
    add(*format.sensor_column);
    if (found.back().values.size() < 2) {
      found.pop_back();
    }
  }
  return found;
}

}  // namespace noiselens
