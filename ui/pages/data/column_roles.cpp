#include "ui/pages/data/column_roles.h"

#include <algorithm>

namespace noiselens {

std::span<const ColumnRole> column_roles() {
  static constexpr std::array<ColumnRole, 4> roles{{
      {"Time", "Time of day, after the date", Ink::strong, 2, &ColumnRoles::time,
       &LogOptions::time},
      {"Reading", "One more reading", Ink::accent, limits::log_columns, &ColumnRoles::readings,
       &LogOptions::readings},
      {"Truth", "Truth of the next state", Ink::good, limits::log_columns, &ColumnRoles::truth,
       &LogOptions::truth},
      {"Input", "One more input", Ink::warning, limits::log_columns, &ColumnRoles::inputs,
       &LogOptions::inputs},
  }};
  return roles;
}

const ColumnRole* role_of(const ColumnRoles& roles, std::size_t column) {
  for (const ColumnRole& role : column_roles()) {
    const auto& columns = roles.*role.columns;
    if (std::find(columns.begin(), columns.end(), column) != columns.end()) {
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
  const auto& columns = roles.*role->columns;
  std::string label = role->title;
  if (columns.size() > 1) {
    const auto place = std::find(columns.begin(), columns.end(), column) - columns.begin();
    label.append(" ").append(std::to_string(place + 1));
  }
  return label;
}

LogOptions with_role(LogOptions options, const LogFormat& format, const RoleChange& change) {
  for (const ColumnRole& role : column_roles()) {
    std::vector<std::size_t> columns = format.roles.*role.columns;
    std::erase(columns, change.column);
    if (&role == change.role) {
      columns.resize(change.beside_others ? columns.size() : 0);
      columns.push_back(change.column);
    }
    // A role that no column has had is still open to detection.
    if (!columns.empty() || !(format.roles.*role.columns).empty()) {
      options.*role.choice = column_choice(format, columns);
    }
    if (role.columns == &ColumnRoles::time && columns != format.roles.time) {
      options.time_format.reset();
    }
  }
  return options;
}

}  // namespace noiselens
