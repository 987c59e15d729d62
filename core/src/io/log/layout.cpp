#include "io/log/layout.h"

#include <algorithm>

#include "base/strings.h"
#include "io/log/column_names.h"

namespace noiselens {
namespace {

bool is_units_row(const SampleRow& row) {
  const auto cells = std::span(row.cells).first(row.filled);
  const auto empty = std::count(cells.begin(), cells.end(), "");
  const auto units = std::count_if(cells.begin(), cells.end(), looks_like_unit) - empty;
  return 2 * units > std::ssize(cells) - empty;
}

/// Where runs of spaces separate the cells, names such as "Time (s)" or "Raw range" fall apart.
std::vector<std::string> spaced_names(const SampleRow& row, std::size_t width) {
  std::vector<std::string> names;
  for (const std::string& cell : row.cells) {
    if (!names.empty() && row.cells.size() > width && cell.find_first_of("([") == 0) {
      names.back() += " " + cell;
    } else {
      names.push_back(cell);
    }
  }
  std::vector<std::string> wide = split(replaced(row.line->text, "  ", "\t"), '\t');
  std::erase(wide, "");
  return names.size() != width && wide.size() == width ? wide : names;
}

/// Without a comment's mark.
std::string_view first_word(const SampleRow& row) {
  const std::string_view cell = row.cell(0);
  return cell.substr(row.comment ? std::min(cell.find_first_not_of("#%/"), cell.size()) : 0);
}

/// A comment may have a label in front of its names, and another separator than the data have.
std::optional<std::vector<std::string>> names_in_comment(std::string_view text, std::size_t width,
                                                         const LogOptions& options) {
  text.remove_prefix(std::min(text.find_first_not_of("#%/ "), text.size()));
  const std::size_t colon = text.find_first_of(":=");
  const bool labelled =
      colon != std::string_view::npos &&
      is_among(name_parts(text.substr(0, colon)).stem, "columns columnnames fields header format");
  text.remove_prefix(labelled ? colon + 1 : 0);
  for (const Separator separator :
       {Separator::tab, Separator::semicolon, Separator::comma, Separator::spaces}) {
    CellSplitter splitter(separator);
    const auto cells = splitter.split(text);
    const auto has_role = [&](std::string_view name) { return names_a_role(name, options); };
    if (cells.size() == width && (labelled || std::ranges::any_of(cells, has_role))) {
      return std::vector<std::string>(cells.begin(), cells.end());
    }
  }
  return std::nullopt;
}

/// The median number of cells, which a few short or long rows leave alone.
std::size_t usual_width(std::span<const SampleRow* const> rows) {
  std::vector<std::size_t> widths;
  for (const SampleRow* row : rows) {
    widths.push_back(row->filled);
  }
  std::sort(widths.begin(), widths.end());
  return widths.empty() ? 0 : widths[widths.size() / 2];
}

/// Tells the header and the data from the rest, by what the columns mostly hold.
class TableFinder {
 public:
  TableFinder(std::span<const SampleLine> lines, Separator separator, const LogOptions& options)
      : options_(options),
        separator_(separator),
        rows_(sample_rows(lines, separator, MissingWords(options.missing))),
        typical_(typical_rows(rows_)),
        kinds_(column_kinds(typical_)),
        width_(usual_width(typical_)) {
    for (SampleRow& row : rows_) {
      row.comment = row.comment && !(is_full_row(row, kinds_) && starts_with_label(row, kinds_));
    }
  }

  Layout find(const std::string& source) {
    Layout layout{.separator = separator_};
    std::size_t start = options_.data_line ? row_from(*options_.data_line) : first_data_row();
    const std::size_t header = find_header(start);
    if (header < rows_.size()) {
      layout.header_line = rows_[header].line->number;
      layout.header_text = rows_[header].line->text;
      layout.names = names_in(rows_[header]);
      layout.record_tag = is_tagged(rows_[header]) ? first_word(rows_[header]) : "";
      start = skip_units(header, options_.data_line ? start : rows_.size(), source, layout);
    }
    start = options_.data_line ? row_from(*options_.data_line) : start;
    std::vector<const SampleRow*> data;
    for (std::size_t i = start; i < rows_.size(); ++i) {
      if (!rows_[i].comment) {
        layout.data.push_back(rows_[i]);
        data.push_back(&rows_[i]);
      }
    }
    layout.kinds = column_kinds(data);
    const std::size_t width = layout.header_line > 0 ? layout.names.size() : layout.kinds.size();
    layout.names.resize(std::max<std::size_t>(width, 1));
    layout.units.resize(layout.names.size());
    layout.kinds.resize(layout.names.size(), CellKind::missing);
    for (std::size_t i = 0; i < header && header < rows_.size(); ++i) {
      if (is_key_line(rows_[i])) {
        layout.header_keys.emplace(rows_[i].cell(0));
      }
    }
    return layout;
  }

 private:
  static constexpr int tagged_score = 20;

  struct Tally {
    std::size_t values = 0;
    std::size_t texts = 0;
  };

  /// What the row has in the columns that hold values.
  [[nodiscard]] Tally tally(const SampleRow& row) const {
    Tally found;
    for (std::size_t i = 0; i < std::min(kinds_.size(), row.filled); ++i) {
      found.values += is_value(kinds_[i]) && is_value(row.kinds[i]) ? 1 : 0;
      found.texts += is_value(kinds_[i]) && row.kinds[i] == CellKind::text ? 1 : 0;
    }
    return found;
  }

  [[nodiscard]] bool is_wordy(const SampleRow& row) const {
    if (kinds_.empty()) {
      return std::count(row.kinds.begin(), row.kinds.end(), CellKind::text) > 0;
    }
    const Tally found = tally(row);
    const bool only_text = found.texts > 0 || row.kind(0) == CellKind::text;
    return found.values == 0 && only_text;
  }

  /// Such as "Channels 2" above rows that start with no text.
  [[nodiscard]] bool is_key_line(const SampleRow& row) const {
    return !row.comment && row.kind(0) == CellKind::text && !kinds_.empty() &&
           kinds_[0] != CellKind::text;
  }

  /// Whether the row starts with the same word as rows of data do.
  [[nodiscard]] bool is_tagged(const SampleRow& row) const {
    return row.filled > 1 && std::ranges::any_of(typical_, [&](const SampleRow* data) {
             return data->kind(0) == CellKind::text && data->cell(0) == first_word(row) &&
                    tally(*data).texts == 0;
           });
  }

  [[nodiscard]] std::size_t row_from(std::size_t line) const {
    return std::partition_point(rows_.begin(), rows_.end(),
                                [&](const SampleRow& row) { return row.line->number < line; }) -
           rows_.begin();
  }

  [[nodiscard]] std::vector<std::string> names_in(const SampleRow& row) const {
    std::vector<std::string> names = row.cells;
    if (separator_ == Separator::spaces) {
      names = spaced_names(row, width_);
    } else {
      names.resize(std::clamp(width_, row.filled, row.cells.size()));
    }
    const auto is_pair = [](CellKind a, CellKind b) {
      return std::min(a, b) == CellKind::date && std::max(a, b) == CellKind::clock;
    };
    const auto pair = std::ranges::adjacent_find(kinds_, is_pair) - kinds_.begin();
    if (names.size() + 1 == width_ && pair < std::ssize(names) && pair < std::ssize(kinds_)) {
      names.insert(names.begin() + pair + 1, "");  // one name stands over a date and its clock
    } else if (row.comment &&
               (names.size() != width_ || names[0].find_first_of(":=,") != std::string::npos)) {
      return names_in_comment(row.line->text, width_, options_).value_or(names);
    }
    return names;
  }

  /// How much the row looks like the header; 0 if it cannot be that.
  [[nodiscard]] int header_score(const SampleRow& row) const {
    if (is_wordy(row) && is_tagged(row)) {
      return tagged_score;
    }
    const std::vector<std::string> names = names_in(row);
    const auto roles = std::count_if(names.begin(), names.end(), [&](const std::string& name) {
      return names_a_role(name, options_);
    });
    const bool loose = !row.comment && separator_ != Separator::spaces;
    const bool alone = row.filled == 1 && width_ > 1 && (!row.comment || names.size() != width_);
    const bool fits = names.size() == width_ || (roles > 0 && names.size() > width_) ||
                      (!typical_.empty() && names.size() == typical_.back()->cells.size());
    const bool numbered = roles > 0 && tally(row).texts > 0 && row.filled > 2;  // as in t,1,2
    if (alone || !(fits || loose) || !(is_wordy(row) || (numbered && &row == rows_.data()))) {
      return 0;
    }
    return 8 + 4 * static_cast<int>(std::min<std::ptrdiff_t>(roles, 2)) + (fits ? 3 : 0) -
           (is_units_row(row) ? 6 : 0) - (row.comment ? 1 : 0);
  }

  /// The first row that is data beyond doubt, or else the first with a value.
  [[nodiscard]] std::size_t first_sound_row() const {
    constexpr int score_with_roles = 15;
    constexpr std::size_t longest_preamble = 100;
    std::size_t from = 0;
    while (from < std::min(rows_.size(), longest_preamble) &&
           (rows_[from].comment || header_score(rows_[from]) < score_with_roles)) {
      ++from;
    }
    from = from < std::min(rows_.size(), longest_preamble) ? from + 1 : 0;
    for (const bool strict : {true, false}) {
      for (std::size_t i = from; i < rows_.size(); ++i) {
        const Tally found = tally(rows_[i]);
        if (!rows_[i].comment && found.values > 0 &&
            (!strict ||
             (found.texts == 0 && rows_[i].cells.size() >= width_ && !is_key_line(rows_[i])))) {
          return i;
        }
      }
    }
    return rows_.size();
  }

  /// Rows with bad or missing cells above the first sound one are data too.
  [[nodiscard]] std::size_t first_data_row() const {
    std::size_t start = first_sound_row();
    for (std::size_t i = start; i-- > 0 && (rows_[i].comment || !is_wordy(rows_[i]));) {
      const bool title = rows_[i].kind(0) == CellKind::text && rows_[i].filled != width_;
      if (title || (i == 0 && header_score(rows_[i]) > 0)) {
        break;
      }
      start = rows_[i].comment ? start : i;
    }
    return start;
  }

  /// The number of rows if there is none.
  [[nodiscard]] std::size_t find_header(std::size_t data_row) const {
    if (options_.header_line) {
      const std::size_t row = row_from(*options_.header_line);
      const bool there = row < rows_.size() && rows_[row].line->number == *options_.header_line;
      return there ? row : rows_.size();
    }
    constexpr std::size_t farthest = 20;
    std::size_t best = rows_.size();
    int best_score = 0;
    for (std::size_t i = data_row; i-- > 0;) {
      if (best_score > 0 && is_key_line(rows_[i]) && rows_[i].has_value()) {
        break;  // what stands above a setting is no header of the table below it
      }
      const bool near = data_row - i <= farthest || is_tagged(rows_[i]);
      if (const int score = near ? header_score(rows_[i]) : 0; score > best_score) {
        best = i;
        best_score = score;
      }
    }
    return best;
  }

  /// Returns the first row under the header that is no comment and no row of units.
  std::size_t skip_units(std::size_t header, std::size_t end, const std::string& source,
                         Layout& layout) const {
    std::size_t next = header + 1;
    for (; next < std::min(end, rows_.size()); ++next) {
      const SampleRow& row = rows_[next];
      const bool wordy = is_wordy(row);
      const bool line = row.cell(0).starts_with("---");
      const auto warn = [&](const std::string& what) {
        layout.warnings.push_back(place_text(source, row.line->number) + ": " +
                                  in_quotes(row.line->text) + what);
      };
      if ((wordy || line) && is_units_row(row)) {
        layout.units = layout.units.empty() ? row.cells : layout.units;
      } else if (row.comment || (wordy && !layout.record_tag.empty())) {
        continue;
      } else if (next == header + 1 && !row.has_value() && is_units_row(row)) {
        warn(" is taken as a row of units; if it is data, say --data-line " +
             std::to_string(row.line->number));
      } else if (wordy && layout.names.size() > 1) {
        warn(" is skipped as part of the header");
      } else {
        break;
      }
    }
    return next;
  }

  const LogOptions& options_;
  Separator separator_;
  std::vector<SampleRow> rows_;
  std::vector<const SampleRow*> typical_;
  std::vector<CellKind> kinds_;
  std::size_t width_;
};

bool header_fits_rows(const Layout& layout) {
  const auto fitting = std::ranges::count_if(
      layout.data, [&](const SampleRow& row) { return row.cells.size() == layout.names.size(); });
  return layout.header_line > 0 && layout.names.size() > 1 && 2 * fitting > std::ssize(layout.data);
}

/// Whether rows such as 1,5 are one number each, although a comma would split them.
bool has_only_decimal_commas(const Layout& split, const Layout& whole, const LogOptions& options) {
  const auto one_number = [](const SampleRow& row) {
    return row.kind(0) == CellKind::missing || parse_number(row.cell(0), DecimalMark::comma);
  };
  const auto unsplit = [](const SampleRow& row) { return row.cells.size() == 1; };
  if (options.decimal == DecimalMark::point || split.names.size() != 2 ||
      (split.header_line > 0 &&
       (!options.header_line || split.header_text.find(',') != std::string::npos)) ||
      !std::all_of(whole.data.begin(), whole.data.end(), one_number)) {
    return false;
  }
  return options.decimal || whole.header_line > 0 ||
         std::any_of(split.data.begin(), split.data.end() - 1, unsplit);
}

}  // namespace

Layout detect_layout(std::span<const SampleLine> lines, const LogOptions& options,
                     const std::string& source) {
  if (options.separator) {
    return TableFinder(lines, *options.separator, options).find(source);
  }
  const std::vector<Separator> separators = likely_separators(lines);
  const Separator separator = separators.empty() ? Separator::none : separators.front();
  Layout layout = TableFinder(lines, separator, options).find(source);
  // Spaces stand inside cells too, so they give way where only another separator fits the header.
  if (separator == Separator::spaces && separators.size() > 1 && !header_fits_rows(layout)) {
    if (Layout other = TableFinder(lines, separators[1], options).find(source);
        header_fits_rows(other)) {
      return other;
    }
  }
  if (separator != Separator::comma || layout.data.empty()) {
    return layout;
  }
  Layout whole = TableFinder(lines, Separator::none, options).find(source);
  if (whole.data.empty() || !has_only_decimal_commas(layout, whole, options)) {
    return layout;
  }
  if (!options.decimal) {
    whole.warnings.push_back(source +
                             " is read as one column with decimal commas; --separator comma "
                             "would make it two");
  }
  return whole;
}

}  // namespace noiselens
