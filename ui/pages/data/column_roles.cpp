#include "ui/pages/data/column_roles.h"

#include <algorithm>
#include <array>

namespace noiselens {
namespace {

/// One column of accuracies stands once for each reading.
Columns distinct_columns(Columns columns) {
  columns.erase(std::unique(columns.begin(), columns.end()), columns.end());
  return columns;
}

}  // namespace

std::span<const ColumnRole> column_roles() {
  static constexpr auto roles = std::to_array<ColumnRole>({
      {"Time", "When the row was read.", Ink::strong, &ColumnRoles::time, &LogOptions::time, false,
       "A finer part of the time"},
      {"Reading", "What the sensor read.", Ink::accent, &ColumnRoles::readings,
       &LogOptions::readings, true, "The only reading"},
      {"Truth", "The true value, from a better instrument.", Ink::good, &ColumnRoles::truth,
       &LogOptions::truth, true, "The only truth"},
      {"Accuracy", "A factor on each row's noise, such as a reported standard deviation.",
       Ink::warning, &ColumnRoles::scales, &LogOptions::scales, true, "The only accuracy"},
      {"Source", "The sensor, anchor or satellite that the row's one reading is from.",
       Ink::warning, &ColumnRoles::source, &LogOptions::source, false, nullptr},
      {"Anchor", "A coordinate of the place that a range is measured to. Mark two or three.",
       Ink::warning, &ColumnRoles::anchor, &LogOptions::anchor, true, nullptr},
      {"Input", "A known input u of the system.", Ink::warning, &ColumnRoles::inputs,
       &LogOptions::inputs, true, nullptr},
  });
  return roles;
}

const ColumnRole* role_of(const ColumnRoles& roles, std::size_t column) {
  for (const ColumnRole& role : column_roles()) {
    if (std::ranges::count(roles.*role.columns, column) > 0) {
      return &role;
    }
  }
  return nullptr;
}

std::string role_label(const ColumnRoles& roles, std::size_t column) {
  const ColumnRole* role = role_of(roles, column);
  if (role == nullptr) {
    return {};
  }
  const Columns columns = distinct_columns(roles.*role->columns);
  std::string label = role->title;
  if (columns.size() > 1) {
    const auto place = std::ranges::find(columns, column) - columns.begin();
    label.append(" ").append(std::to_string(place + 1));
  }
  return label;
}

LogOptions with_role(LogOptions options, const LogFormat& format, const RoleChange& change) {
  for (const ColumnRole& role : column_roles()) {
    Columns columns = distinct_columns(format.roles.*role.columns);
    if (&role != change.role) {
      std::erase(columns, change.column);
    } else if (!change.beside_others) {
      columns = {change.column};
    } else if (std::ranges::count(columns, change.column) == 0) {
      columns.push_back(change.column);
    }
    // A role that no column has had is still open to detection.
    if (!columns.empty() || !(format.roles.*role.columns).empty()) {
      options.*role.choice = column_choice(format, columns);
    }
    if (role.columns == &ColumnRoles::time && columns != format.roles.time) {
      options.time_format.reset();
      options.sort = options.sort && !columns.empty();
    }
  }
  std::erase_if(options.where, [&](const RowCondition& condition) {
    return condition.column == column_number(change.column);
  });
  return options;
}

void forget_roles(LogOptions& options) {
  for (const LogRole& role : log_roles()) {
    (options.*role.choice).reset();
  }
}

std::string column_number(std::size_t column) { return std::to_string(column + 1); }

}  // namespace noiselens
