#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>

#include "io/log_format.h"
#include "ui/theme/ink.h"

namespace noiselens {

/// What a column of a log can be used for.
struct ColumnRole {
  const char* title;
  const char* further;  ///< the words for adding a column to those that have the role
  Ink ink;
  std::size_t most_columns;
  std::vector<std::size_t> ColumnRoles::*columns;
  ColumnChoice LogOptions::*choice;
};

std::span<const ColumnRole> column_roles();

/// Null for a column that is not used.
const ColumnRole* role_of(const ColumnRoles& roles, std::size_t column);

/// As in "Reading", or "Reading 2" among several. Empty for a column that is not used.
std::string role_label(const ColumnRoles& roles, std::size_t column);

struct RoleChange {
  std::size_t column = 0;
  const ColumnRole* role = nullptr;  ///< null for none
  bool beside_others = false;        ///< else it takes their place
};

/// The options that make this change to `format`, and keep every other column as it is.
LogOptions with_role(LogOptions options, const LogFormat& format, const RoleChange& change);

}  // namespace noiselens
