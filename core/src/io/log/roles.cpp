#include "io/log/roles.h"

#include <algorithm>
#include <functional>

#include "base/strings.h"
#include "base/text.h"
#include "io/log/column_names.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

using Columns = std::vector<std::size_t>;

class RoleChooser {
 public:
  RoleChooser(const LogFormat& format, const Layout& layout)
      : format_(format), layout_(layout), taken_(format.names.size()), claimed_(taken_) {
    for (const std::string& name : layout.names) {
      stems_.push_back(name_parts(name).stem);
    }
  }

  Columns chosen(const ColumnChoice& choice, const LogRole& role) {
    const std::string option(role.chooser);
    Columns columns;
    for (const std::string& name : choice.value_or(std::vector<std::string>{})) {
      const std::size_t column = named(trimmed(name), option);
      if (role.exclusive && claimed_[column]) {
        refuse(option + " names " + column_text(format_, column) + ", which has a role already");
      }
      columns.push_back(column);
      claimed_[column] = claimed_[column] || role.exclusive;
      // A formula in t needs the steps of that column as well. One in T may mean a temperature.
      const bool still_time =
          role.columns == &ColumnRoles::variables && (name == "t" || name == "time");
      taken_[column] = taken_[column] || !still_time;
    }
    return columns;
  }

  Columns time() {
    const auto dates = free_where([&](std::size_t i) { return kind(i) == CellKind::date; });
    const auto clocks = free_where([&](std::size_t i) { return kind(i) == CellKind::clock; });
    Columns found = free_where([&](std::size_t i) { return time_name_rank(stems_[i]) == 2; });
    if (found.empty()) {
      found = free_where([&](std::size_t i) { return time_name_rank(stems_[i]) == 1; });
    }
    if (found.empty()) {
      found = free_where([&](std::size_t i) { return kind(i) > CellKind::number; });
    }
    const auto part_of_pair = [&](std::size_t i) { return i == dates[0] || i == clocks[0]; };
    if (dates.size() == 1 && clocks.size() == 1 &&
        std::all_of(found.begin(), found.end(), part_of_pair)) {
      return take({dates[0], clocks[0]});
    }
    if (found.size() > 1) {
      refuse("the time could be " + listed(found, " or ") + "; choose with --time");
    }
    return take(found);
  }

  /// The column "y", or "y1", "y2" and so on.
  Columns numbered(const std::string& prefix, const std::string& option) {
    const auto number = [&](std::size_t i) { return number_after(prefix, stems_[i]); };
    Columns found = free_where([&](std::size_t i) { return number(i).has_value(); });
    std::stable_sort(found.begin(), found.end(),
                     [&](std::size_t a, std::size_t b) { return number(a) < number(b); });
    const bool lone = found.size() == 1 && number(found[0]) == -1;
    bool counting = true;
    for (std::size_t i = 0; i < found.size(); ++i) {
      counting = counting && number(found[i]) == static_cast<int>(i + 1);
    }
    if (!lone && !counting) {
      refuse("expected one column " + prefix + ", or " + prefix + "1, " + prefix +
             "2 and so on, but found " + listed(found, " and ") + "; choose with " + option);
    }
    return take(found);
  }

  Columns lone_numeric() {
    Columns found = free_where([&](std::size_t i) { return kind(i) == CellKind::number; });
    if (found.size() == 2 && found[0] == 0 && layout_.names[0].empty() &&
        !layout_.names[found[1]].empty()) {
      found.erase(found.begin());  // the index of a data frame
    }
    if (found.size() != 1) {
      const bool maybe_one = layout_.separator == Separator::comma && layout_.header_line == 0 &&
                             found.size() == 2 && format_.names.size() == 2;
      refuse(std::string(found.empty() ? "no column of numbers is left for the readings"
                                       : "it is not clear which column holds the readings") +
             "; choose with --y" +
             (maybe_one ? " and --time, or say --decimal comma if each row is one number" : ""));
    }
    return take(found);
  }

  [[noreturn]] void refuse(const std::string& problem) const {
    Columns all(format_.names.size());
    std::generate(all.begin(), all.end(), [next = std::size_t{0}]() mutable { return next++; });
    throw InputError(problem + ". The log has " + listed(all, ", "));
  }

 private:
  [[nodiscard]] CellKind kind(std::size_t column) const { return layout_.kinds[column]; }

  [[nodiscard]] Columns where(const std::function<bool(std::size_t)>& holds) const {
    Columns columns;
    for (std::size_t i = 0; i < stems_.size(); ++i) {
      if (holds(i)) {
        columns.push_back(i);
      }
    }
    return columns;
  }

  [[nodiscard]] Columns free_where(const std::function<bool(std::size_t)>& holds) const {
    return where([&](std::size_t i) { return !taken_[i] && holds(i); });
  }

  Columns take(Columns columns) {
    for (const std::size_t column : columns) {
      taken_[column] = true;
    }
    return columns;
  }

  [[nodiscard]] std::string listed(const Columns& columns, std::string_view between) const {
    constexpr std::size_t most_listed = 40;
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < std::min(columns.size(), most_listed); ++i) {
      parts.push_back(column_text(format_, columns[i]));
    }
    if (columns.size() > most_listed) {
      parts.push_back(std::to_string(columns.size() - most_listed) + " more");
    }
    return join(parts, between);
  }

  /// By number, by the exact name, in any letter case, or without its unit; in that order.
  [[nodiscard]] std::size_t named(std::string_view name, const std::string& option) const {
    const int number = number_after("", name).value_or(0);
    if (number >= 1 && number <= std::ssize(stems_)) {
      return number - 1;
    }
    const std::string lower = lower_case(name);
    const std::string stem = name_parts(name).stem;
    Columns found = where([&](std::size_t i) { return format_.names[i] == name; });
    if (found.empty()) {
      found = where([&](std::size_t i) { return lower_case(format_.names[i]) == lower; });
    }
    if (found.empty() && !stem.empty() && name_parts(name).unit.empty()) {
      found = where([&](std::size_t i) { return stems_[i] == stem; });
    }
    if (found.empty()) {
      refuse(option + " names " + in_quotes(name) +
             ", but no column has that name or number; the nearest is " +
             in_quotes(nearest_name(name, format_.names)));
    }
    if (found.size() > 1) {
      refuse(option + " names " + in_quotes(name) + ", which is " + listed(found, " and ") +
             "; give its number");
    }
    return found.front();
  }

  const LogFormat& format_;
  const Layout& layout_;
  std::vector<std::string> stems_;
  std::vector<bool> taken_;    ///< not open to a guess
  std::vector<bool> claimed_;  ///< by an exclusive role
};

void check_counts(const ColumnRoles& roles, const RoleChooser& chooser) {
  const std::string readings = counted(roles.readings.size(), "column") + " of readings";
  if (!roles.scales.empty() && roles.scales.size() != roles.readings.size()) {
    chooser.refuse("--scale takes one column, or one for each of the " + readings);
  }
  if (roles.source.size() > 1) {
    chooser.refuse("--source takes one column");
  }
  if (roles.anchor.size() == 1 || roles.anchor.size() > 3) {
    chooser.refuse("--anchor takes two or three columns, as in X,Y,Z");
  }
  if (roles.readings.size() > 1 && !(roles.source.empty() && roles.anchor.empty())) {
    chooser.refuse("--source and --anchor are for a log with one reading a row, but this has " +
                   readings + "; choose one with --y");
  }
}

}  // namespace

void assign_roles(LogFormat& format, const Layout& layout, const LogOptions& options) {
  RoleChooser chooser(format, layout);
  ColumnRoles& roles = format.roles;
  for (const LogRole& role : log_roles()) {
    roles.*role.columns = chooser.chosen(options.*role.choice, role);
  }
  if (roles.time.size() > 2) {
    chooser.refuse("--time takes one column, or a date and a time of day");
  }
  if (!options.time) {
    roles.time = chooser.time();
  }
  if (!options.truth) {
    roles.truth = chooser.numbered("truth", "--truth");
  }
  if (!options.inputs) {
    roles.inputs = chooser.numbered("u", "--input");
  }
  if (!options.readings) {
    roles.readings = chooser.numbered("y", "--y");
    roles.readings = roles.readings.empty() ? chooser.lone_numeric() : roles.readings;
  }
  if (roles.readings.empty()) {
    chooser.refuse("no column is chosen for the readings; choose with --y");
  }
  if (roles.scales.size() == 1) {
    roles.scales.resize(roles.readings.size(), roles.scales.front());
  }
  check_counts(roles, chooser);
}

}  // namespace noiselens
