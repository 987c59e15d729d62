#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "io/log_format.h"
#include "ui/theme/ink.h"

namespace noiselens {

/// What a column of a log can be used for.
struct ColumnRole {
  const char* title;
  const char* help;
  Ink ink;
  Columns ColumnRoles::*columns;
  ColumnChoice LogOptions::*choice;
  /// Whether a column that is given the role joins those that have it, or else replaces them.
  bool joins;
  const char* other_way;  ///< the words for doing the opposite; null if that makes no sense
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

/// Leaves every role to detection, since the columns are about to be others.
void forget_roles(LogOptions& options);

/// A column by its number, as a `RowCondition` names it. Its name may depend on the condition.
std::string column_number(std::size_t column);

}  // namespace noiselens
