#include "ui/pages/data/column_grid.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QMenu>
#include <QPainter>

#include "base/strings.h"
#include "ui/base/strings.h"
#include "ui/theme/icons.h"
#include "ui/theme/theme.h"

namespace noiselens {
namespace {

constexpr int grid_padding = 8;
constexpr int narrowest_column = 112;
constexpr int widest_column = 260;

/// On one line, and short enough to lay out at once.
QString cell_text(std::string_view text) { return qt(printable(text.substr(0, 400))); }

/// The column's name, over a chip with its role.
class RoleHeader : public QHeaderView {
 public:
  RoleHeader(const LogFormat& format, QWidget* parent)
      : QHeaderView(Qt::Horizontal, parent), format_(format) {
    setSectionsClickable(true);
    setDefaultSectionSize(narrowest_column);
    setFixedHeight(52);
    viewport()->setCursor(Qt::PointingHandCursor);
  }

 protected:
  void paintSection(QPainter* painter, const QRect& rect, int section) const override {
    const auto column = static_cast<std::size_t>(section);
    const ColumnRole* role = role_of(format_.roles, column);
    const Ink ink = role == nullptr ? Ink::muted : role->ink;
    painter->fillRect(rect, theme().card);
    painter->fillRect(rect.adjusted(0, rect.height() - 1, 0, 0), theme().border);

    const QRect name(rect.left() + grid_padding, 2, rect.width() - 2 * grid_padding, 20);
    painter->setFont(ui_font(12, QFont::DemiBold));
    painter->setPen(theme().text);
    painter->drawText(name, Qt::AlignRight | Qt::AlignVCenter,
                      painter->fontMetrics().elidedText(cell_text(format_.names[column]),
                                                        Qt::ElideMiddle, name.width()));

    const QRect chip(rect.left() + 3, 24, rect.width() - 6, 22);
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(role == nullptr ? theme().border : theme().colour(ink, 0.5));
    painter->setBrush(role == nullptr ? theme().field : theme().colour(ink, 0.12));
    painter->drawRoundedRect(QRectF(chip).adjusted(0.5, 0.5, -0.5, -0.5), 5, 5);
    painter->setFont(ui_font(12));
    painter->setPen(theme().colour(ink));
    painter->drawText(chip.adjusted(grid_padding, 0, -20, 0), Qt::AlignLeft | Qt::AlignVCenter,
                      role == nullptr ? tr("Not used") : qt(role_label(format_.roles, column)));
    icon(Glyph::expanded, ink).paint(painter, {chip.right() - 18, chip.top() + 4, 14, 14});
  }

 private:
  const LogFormat& format_;
};

}  // namespace

class ColumnGrid::Cells : public QAbstractTableModel {
 public:
  using QAbstractTableModel::QAbstractTableModel;

  LogPreview preview;

  void replace(const LogPreview& next) {
    beginResetModel();
    preview = next;
    endResetModel();
  }

  [[nodiscard]] int rowCount(const QModelIndex& /*parent*/) const override {
    return static_cast<int>(preview.rows.size());
  }

  [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override {
    return static_cast<int>(preview.format.names.size());
  }

  [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
    const auto column = static_cast<std::size_t>(index.column());
    const auto& row = preview.rows[index.row()];
    switch (role) {
      case Qt::DisplayRole:
        return column < row.size() ? cell_text(row[column]) : QString();
      case Qt::TextAlignmentRole:
        return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
      case Qt::ForegroundRole:
        return role_of(preview.format.roles, column) == nullptr ? theme().muted : theme().text;
      default:
        return {};
    }
  }

  [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                    int role) const override {
    if (orientation == Qt::Vertical) {
      return role == Qt::DisplayRole && section < std::ssize(preview.lines)
                 ? QString::number(preview.lines[section])
                 : QVariant();
    }
    if (section >= columnCount({})) {
      return {};
    }
    const QString name = cell_text(preview.format.names[section]);
    if (role == Qt::ToolTipRole) {
      return plain_tip(tr("%1: click to say what this column holds.").arg(name));
    }
    return role == Qt::DisplayRole ? name : QVariant();
  }
};

ColumnGrid::ColumnGrid() : cells_(new Cells(this)) {
  setAccessibleName(tr("First rows"));
  setAccessibleDescription(tr("Press Enter to change the role of a column."));
  setHorizontalHeader(new RoleHeader(cells_->preview.format, this));
  setModel(cells_);
  setFont(ui_font(12));
  setShowGrid(false);
  setWordWrap(false);
  setTabKeyNavigation(false);
  setCornerButtonEnabled(false);
  setSelectionBehavior(SelectColumns);
  setSelectionMode(SingleSelection);
  setHorizontalScrollMode(ScrollPerPixel);
  verticalHeader()->setMinimumSectionSize(20);
  verticalHeader()->setDefaultSectionSize(20);
  verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
  verticalHeader()->setSectionsClickable(false);
  verticalHeader()->setHighlightSections(false);
  verticalHeader()->setToolTip(tr("The line in the file"));
  connect(horizontalHeader(), &QHeaderView::sectionClicked, this, &ColumnGrid::open_role_menu);
}

void ColumnGrid::set_preview(const LogPreview& preview) {
  const bool same_columns = preview.format.names == cells_->preview.format.names;
  const QModelIndex current = currentIndex();
  cells_->replace(preview);
  if (same_columns) {
    selectionModel()->setCurrentIndex(cells_->index(current.row(), current.column()),
                                      QItemSelectionModel::NoUpdate);
  }
  constexpr int measured_columns = 100;
  const QFontMetrics metrics(ui_font(12, QFont::DemiBold));
  for (int column = 0; column < std::min(cells_->columnCount({}), measured_columns); ++column) {
    int width = metrics.horizontalAdvance(cell_text(preview.format.names[column]));
    for (int row = 0; row < std::min(cells_->rowCount({}), 10); ++row) {
      width =
          std::max(width, metrics.horizontalAdvance(cells_->index(row, column).data().toString()));
    }
    setColumnWidth(column, std::clamp(width + 3 * grid_padding, narrowest_column, widest_column));
  }
}

void ColumnGrid::keyPressEvent(QKeyEvent* event) {
  const int key = event->key();
  if (currentIndex().isValid() &&
      (key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Space)) {
    open_role_menu(currentIndex().column());
  } else {
    QTableView::keyPressEvent(event);
  }
}

void ColumnGrid::open_role_menu(int section) {
  const auto column = static_cast<std::size_t>(section);
  const ColumnRoles& roles = cells_->preview.format.roles;
  const ColumnRole* present = role_of(roles, column);
  auto* menu = new QMenu(this);
  menu->setAttribute(Qt::WA_DeleteOnClose);
  // Its choices are for the columns that are shown now.
  connect(cells_, &Cells::modelReset, menu, &QMenu::close);
  menu->setToolTipsVisible(true);
  const auto add = [&](const QString& text, const RoleChange& change) {
    return menu->addAction(text, this, [this, change] { emit role_chosen(change); });
  };
  const auto mark = [&](QAction* action, const ColumnRole* role) {
    action->setCheckable(true);
    action->setChecked(role == present);
  };
  for (const ColumnRole& role : column_roles()) {
    QAction* action = add(tr(role.title), {column, &role, role.joins});
    action->setToolTip(tr(role.help));
    mark(action, &role);
  }
  mark(add(tr("Not used"), {column}), nullptr);
  menu->addSeparator();
  for (const ColumnRole& role : column_roles()) {
    const bool others =
        std::ranges::any_of(roles.*role.columns, [&](std::size_t each) { return each != column; });
    if (others && role.other_way != nullptr) {
      add(tr(role.other_way), {column, &role, !role.joins});
    }
  }
  if (present == nullptr && !cells_->preview.rows.empty()) {
    const RowCondition first{column_number(column), cells_->preview.rows.front()[column]};
    menu->addAction(tr("Tells sensors apart"), this, [this, first] { emit rows_chosen(first); })
        ->setToolTip(tr("Read only the rows with one value of this column, picked from a list."));
  }
  const QHeaderView& header = *horizontalHeader();
  menu->popup(header.mapToGlobal(QPoint(header.sectionViewportPosition(section), header.height())));
}

}  // namespace noiselens
