#include "io/log/roles.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>
#include <utility>

#include "base/strings.h"
#include "base/text.h"
#include "io/log/column_names.h"
#include "io/log/time_columns.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

/// One number, with no letters before it.
bool is_number_with_marks(std::string_view cell) {
  constexpr std::string_view digits = "0123456789";
  const std::size_t start = cell.find_first_of(digits);
  const std::size_t end = cell.find_first_not_of("0123456789.,", start);
  return start != std::string_view::npos &&
         std::ranges::none_of(cell.substr(0, start), is_letter) &&
         cell.find_first_of(digits, end) == std::string_view::npos;
}

class RoleChooser {
 public:
  RoleChooser(const LogFormat& format, const Layout& layout,
              std::span<const CellCondition> conditions)
      : format_(format), layout_(layout), taken_(format.names.size()), claimed_(taken_) {
    for (const std::string& name : layout.names) {
      stems_.push_back(name_parts(name).stem);
    }
    for (const CellCondition& condition : conditions) {
      if (condition.column < taken_.size()) {
        taken_[condition.column] = true;
      }
    }
  }

  Columns chosen(const ColumnChoice& choice, const LogRole& role) {
    const bool variables = role.columns == &ColumnRoles::variables;
    const std::vector<std::string> parts = choice.value_or(std::vector<std::string>{});
    Columns columns;
    for (const std::string& name : variables ? parts : with_commas_restored(parts)) {
      const std::size_t column = column_named(trimmed(name), format_, role.chooser);
      if (role.exclusive && claimed_[column]) {
        throw InputError(std::string(role.chooser) + " names " + column_text(format_, column) +
                         ", which has a role already");
      }
      columns.push_back(column);
      claimed_[column] = claimed_[column] || role.exclusive;
      // A formula in t needs the steps of that column as well. One in T may mean a temperature.
      taken_[column] = taken_[column] || !variables || (name != "t" && name != "time");
    }
    return columns;
  }

  Columns time() {
    const std::vector<Columns> candidates = time_candidates(layout_, taken_);
    if (candidates.size() > 1) {
      Columns firsts;
      for (const Columns& each : candidates) {
        firsts.push_back(each.front());
      }
      throw InputError("the time could be " + columns_text(format_, firsts, " or ") +
                       "; choose with --time");
    }
    return candidates.empty() ? Columns{} : take(candidates.front());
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
      throw InputError("expected one column " + prefix + ", or " + prefix + "1, " + prefix +
                       "2 and so on, but found " + columns_text(format_, found, " and ") +
                       "; choose with " + option);
    }
    return take(found);
  }

  /// A column "y" with the "x" and "z" beside it.
  Columns with_other_axes(Columns readings) {
    if (readings.size() == 1 && stems_[readings.front()] == "y") {
      for (const std::size_t column : take(free_where([&](std::size_t i) {
             return kind(i) == CellKind::number && is_among(stems_[i], "x z");
           }))) {
        readings.push_back(column);
      }
      std::ranges::sort(readings);
    }
    return readings;
  }

  /// The one column of numbers that is left, or with `several` all that look like channels.
  Columns remaining_numbers(bool several) {
    Columns found = free_where([&](std::size_t i) { return kind(i) == CellKind::number; });
    if (found.size() >= 2 && found[0] == 0 &&
        (layout_.names[0].empty() || layout_.names[0] == "#") && !layout_.names[found[1]].empty()) {
      found.erase(found.begin());  // the rows' numbers, as of a data frame
    }
    if (several && !std::ranges::all_of(found, [&](std::size_t i) { return counts_rows(i); })) {
      std::erase_if(found, [&](std::size_t i) { return counts_rows(i); });
    }
    if (const auto left_out = numbers_with_marks(); left_out && found.empty()) {
      throw InputError(*left_out + ", and no other column is left for the readings");
    }
    if (found.size() != 1 && !(several && are_channels(found))) {
      const bool maybe_one = layout_.separator == Separator::comma && layout_.header_line == 0 &&
                             found.size() == 2 && format_.names.size() == 2;
      throw InputError(
          std::string(found.empty() ? "no column of numbers is left for the readings"
                                    : "it is not clear which column holds the readings") +
          "; choose with --y" +
          (maybe_one ? " and --time, or say --decimal comma if each row is one number" : ""));
    }
    return take(found);
  }

  /// Tells of a free column of changing values such as "12 mm" or "(3.5)", which may be the one
  /// that the user means.
  [[nodiscard]] std::optional<std::string> numbers_with_marks() const {
    constexpr std::size_t fewest_values = 4;
    for (const std::size_t column : free_where([&](std::size_t i) {
           return kind(i) == CellKind::text && !names_a_sensor(layout_.names[i]);
         })) {
      std::set<std::string_view> values;
      std::size_t rows = 0;
      for (const SampleRow& row : layout_.data) {
        if (row.kind(column) == CellKind::text && is_number_with_marks(row.cell(column))) {
          values.insert(row.cell(column));
          ++rows;
        }
      }
      if (values.size() >= fewest_values && 2 * rows >= layout_.data.size()) {
        return column_text(format_, column) + " has cells such as " + in_quotes(*values.begin()) +
               ", which are no plain numbers";
      }
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] CellKind kind(std::size_t column) const { return layout_.kinds[column]; }

  /// Whether each of many rows has a whole number that is 1 more than the last.
  [[nodiscard]] bool counts_rows(std::size_t column) const {
    double next = parse_number(layout_.data.front().cell(column), DecimalMark::point).value_or(NAN);
    return layout_.data.size() >= 8 && std::ranges::all_of(layout_.data, [&](const SampleRow& row) {
             return row.cell(column) == number_text(std::exchange(next, next + 1));
           });
  }

  /// A few named columns. An id or a further time among them shows that the log needs more thought.
  [[nodiscard]] bool are_channels(const Columns& columns) const {
    constexpr std::size_t most_channels = 12;
    return !columns.empty() && columns.size() <= most_channels &&
           std::ranges::none_of(columns, [&](std::size_t column) {
             const std::string& name = layout_.names[column];
             return name.empty() || names_a_sensor(name) || names_a_time(name);
           });
  }

  [[nodiscard]] Columns free_where(const std::function<bool(std::size_t)>& holds) const {
    return columns_where(stems_.size(), [&](std::size_t i) { return !taken_[i] && holds(i); });
  }

  Columns take(Columns columns) {
    for (const std::size_t column : columns) {
      taken_[column] = true;
    }
    return columns;
  }

  /// A list was split at every comma. This joins the parts that are one name together.
  [[nodiscard]] std::vector<std::string> with_commas_restored(
      std::span<const std::string> parts) const {
    constexpr std::size_t most_parts = 8;
    const auto stands_alone = [&](const std::string& part) {
      return std::ranges::count(format_.names, part) > 0 || number_after("", part);
    };
    std::vector<std::string> names;
    while (!parts.empty()) {
      std::size_t count = std::min(parts.size(), most_parts);
      while (count > 1 && (std::ranges::all_of(parts.first(count), stands_alone) ||
                           columns_named(join(parts.first(count), ","), format_.names).empty())) {
        --count;
      }
      names.push_back(join(parts.first(count), ","));
      parts = parts.subspan(count);
    }
    return names;
  }

  const LogFormat& format_;
  const Layout& layout_;
  std::vector<std::string> stems_;
  std::vector<bool> taken_;    ///< not open to a guess
  std::vector<bool> claimed_;  ///< by an exclusive role
};

void check_counts(const ColumnRoles& roles) {
  const std::string readings = counted(roles.readings.size(), "column") + " of readings";
  if (!roles.scales.empty() && roles.scales.size() != roles.readings.size()) {
    throw InputError("--scale takes one column, or one for each of the " + readings);
  }
  if (roles.source.size() > 1 || roles.group.size() > 1) {
    throw InputError("--source and --by take one column each");
  }
  if (roles.anchor.size() == 1 || roles.anchor.size() > 3) {
    throw InputError("--anchor takes two or three columns, as in X,Y,Z");
  }
  if (roles.readings.size() > 1 && !(roles.source.empty() && roles.anchor.empty())) {
    throw InputError("--source and --anchor are for a log with one reading a row, but this has " +
                     readings + "; choose one with --y");
  }
}

}  // namespace

void assign_roles(Detection& found, const LogOptions& options) {
  LogFormat& format = found.format;
  RoleChooser chooser(format, found.layout, found.conditions);
  ColumnRoles& roles = format.roles;
  for (const LogRole& role : log_roles()) {
    roles.*role.columns = chooser.chosen(options.*role.choice, role);
  }
  if (roles.time.size() > 7) {
    throw InputError("--time takes one column, or the parts of a time from the largest down");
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
    const bool several = options.guess_several && roles.source.empty() && roles.anchor.empty();
    roles.readings = chooser.numbered("y", "--y");
    roles.readings = several ? chooser.with_other_axes(roles.readings) : roles.readings;
    if (roles.readings.empty()) {
      // Beside truth or a formula's columns, further numbers are seldom channels.
      const bool plain = roles.truth.empty() && roles.variables.empty();
      roles.readings = chooser.remaining_numbers(several && plain && !roles.time.empty());
      if (const auto left_out = chooser.numbers_with_marks()) {
        found.warnings.push_back("the readings are taken from " +
                                 columns_text(format, roles.readings, " and ") + "; " + *left_out);
      }
    }
  }
  if (roles.readings.empty()) {
    throw InputError("no column is chosen for the readings; choose with --y");
  }
  if (roles.scales.size() == 1) {
    roles.scales.resize(roles.readings.size(), roles.scales.front());
  }
  check_counts(roles);
}

}  // namespace noiselens
