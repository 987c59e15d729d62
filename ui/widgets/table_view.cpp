#include "ui/widgets/table_view.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QMenu>
#include <QPainter>
#include <QStyledItemDelegate>
#include <QTableView>

#include "ui/base/strings.h"
#include "ui/theme/theme.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/export_dialogs.h"

namespace noiselens {
namespace {

constexpr int table_row_height = 21;
constexpr int table_padding = 8;
constexpr int swatch_room = 15;

const QFont& entry_font(const ShownTable::Entry& entry) {
  static const QFont plain = ui_font(12);
  static const QFont bold = ui_font(12, QFont::DemiBold);
  return entry.bold ? bold : plain;
}

int column_alignment(const ShownTable::Column& column) {
  return static_cast<int>((column.numeric ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter);
}

const ShownTable::Entry& entry_at(const ShownTable& table, int row, int column) {
  static const ShownTable::Entry blank;
  const auto& entries = table.rows[row];
  return static_cast<std::size_t>(column) < entries.size() ? entries[column] : blank;
}

class EntryDelegate : public QStyledItemDelegate {
 public:
  EntryDelegate(const ShownTable& table, QObject* parent)
      : QStyledItemDelegate(parent), table_(table) {}

  void paint(QPainter* painter, const QStyleOptionViewItem& option,
             const QModelIndex& index) const override {
    const auto& entry = entry_at(table_, index.row(), index.column());
    if (option.state.testFlag(QStyle::State_Selected)) {
      painter->fillRect(option.rect, theme().colour(Ink::accent, 0.14));
    } else if (index.row() % 2 == 1) {
      painter->fillRect(option.rect, theme().colour(Ink::muted, 0.055));
    }
    QRect rect = option.rect.adjusted(table_padding, 0, -table_padding, 0);
    if (entry.swatch) {
      painter->setRenderHint(QPainter::Antialiasing);
      painter->setPen(Qt::NoPen);
      painter->setBrush(theme().colour(*entry.swatch));
      painter->drawEllipse(QPointF(rect.left() + 4, QRectF(rect).center().y()), 4, 4);
      rect.setLeft(rect.left() + swatch_room);
    }
    painter->setFont(entry_font(entry));
    painter->setPen(theme().colour(entry.ink));
    painter->drawText(
        rect, column_alignment(table_.columns[index.column()]),
        painter->fontMetrics().elidedText(qt(entry.text), Qt::ElideRight, rect.width()));
  }

 private:
  const ShownTable& table_;
};

int column_width(const ShownTable& table, int column) {
  int width = QFontMetrics(entry_font({})).horizontalAdvance(qt(table.columns[column].title));
  for (int row = 0; row < std::min(static_cast<int>(table.rows.size()), 200); ++row) {
    const auto& entry = entry_at(table, row, column);
    width = std::max(width, QFontMetrics(entry_font(entry)).horizontalAdvance(qt(entry.text)) +
                                (entry.swatch ? swatch_room : 0));
  }
  return std::min(width, 360) + 2 * table_padding + 4;
}

}  // namespace

class TableView::Model : public QAbstractTableModel {
 public:
  using QAbstractTableModel::QAbstractTableModel;

  ShownTable table;

  /// Returns whether the shape has stayed, as it does while figures stream in.
  bool replace(ShownTable next) {
    const bool same_shape =
        next.rows.size() == table.rows.size() &&
        std::equal(next.columns.begin(), next.columns.end(), table.columns.begin(),
                   table.columns.end(), [](auto& a, auto& b) { return a.title == b.title; });
    if (!same_shape) {
      beginResetModel();
    }
    table = std::move(next);
    if (!same_shape) {
      endResetModel();
    } else if (!table.rows.empty()) {
      emit dataChanged(index(0, 0), index(rowCount({}) - 1, columnCount({}) - 1));
    }
    return same_shape;
  }

  [[nodiscard]] int rowCount(const QModelIndex& /*parent*/) const override {
    return static_cast<int>(table.rows.size());
  }

  [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override {
    return static_cast<int>(table.columns.size());
  }

  [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
    const auto& entry = entry_at(table, index.row(), index.column());
    if (role == Qt::ToolTipRole) {
      return plain_tip(qt(entry.help));
    }
    return role == Qt::DisplayRole ? qt(entry.text) : QVariant();
  }

  [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                    int role) const override {
    if (orientation == Qt::Vertical || section >= columnCount({})) {
      return {};
    }
    const auto& column = table.columns[section];
    switch (role) {
      case Qt::DisplayRole:
        return qt(column.title);
      case Qt::ToolTipRole:
        return plain_tip(qt(column.help));
      case Qt::TextAlignmentRole:
        return column_alignment(column);
      default:
        return {};
    }
  }
};

TableView::TableView(const QString& name, const QString& title, QWidget* parent)
    : ResultCard(name, parent),
      grid_(new QTableView),
      message_(make_note()),
      model_(new Model(this)) {
  set_body(grid_);
  grid_->setModel(model_);
  grid_->setItemDelegate(new EntryDelegate(model_->table, this));
  grid_->setShowGrid(false);
  grid_->setTabKeyNavigation(false);
  grid_->setSelectionBehavior(QAbstractItemView::SelectRows);
  grid_->setSelectionMode(QAbstractItemView::SingleSelection);
  grid_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
  grid_->verticalHeader()->hide();
  grid_->verticalHeader()->setMinimumSectionSize(table_row_height);
  grid_->verticalHeader()->setDefaultSectionSize(table_row_height);
  grid_->horizontalHeader()->setFixedHeight(table_row_height + 1);
  grid_->horizontalHeader()->setStretchLastSection(true);
  grid_->horizontalHeader()->setSectionsClickable(false);
  grid_->horizontalHeader()->setHighlightSections(false);
  message_->setAlignment(Qt::AlignCenter);
  make_column(grid_->viewport())->addWidget(message_);
  for (const auto signal : {&QTableView::clicked, &QTableView::activated}) {
    connect(grid_, signal, this, [this](const QModelIndex& at) { emit row_chosen(at.row()); });
  }
  set_table({.title = title.toStdString()});
}

const ShownTable& TableView::table() const { return model_->table; }

void TableView::set_table(ShownTable table) {
  content_changed(qt(table.title), qt(table.subtitle), !table.rows.empty());
  message_->hide();
  const bool same_shape = model_->replace(std::move(table));
  for (int column = 0; column + 1 < model_->columnCount({}); ++column) {
    // While figures stream in, columns only grow, so that none jitters.
    const int width = column_width(model_->table, column);
    if (!same_shape || width > grid_->columnWidth(column)) {
      grid_->setColumnWidth(column, width);
    }
  }
}

void TableView::fit_rows(int rows) {
  grid_->setMinimumHeight((rows + 1) * table_row_height + 3);
  grid_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
  setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
}

void TableView::reveal_row(int row) { grid_->scrollTo(model_->index(row, 0)); }

void TableView::show_message(const QString& text) {
  set_table({.title = table().title, .columns = table().columns});
  show_note(message_, text);
}

void TableView::export_into(const std::filesystem::path& folder) const {
  for (const char* extension : {".csv", ".md", ".tex"}) {
    export_table(table(), file_in(folder, extension));
  }
}

void TableView::fill_menu(QMenu& menu) {
  const auto add_copy = [&](const QString& text, TableFormat format) {
    menu.addAction(text, this, [this, format] {
      QGuiApplication::clipboard()->setText(qt(table_text(table(), format)));
    });
  };
  add_copy(tr("Copy as CSV"), TableFormat::csv);
  add_copy(tr("Copy as Markdown"), TableFormat::markdown);
  add_copy(tr("Copy as LaTeX"), TableFormat::latex);
  menu.addAction(tr("Export table…"), this,
                 [this] { ask_to_export_table(this, table(), objectName()); });
  menu.addSeparator();
}

}  // namespace noiselens
