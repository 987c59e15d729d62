#include "ui/panels/matrix_grid.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QStyledItemDelegate>
#include <algorithm>

#include "base/strings.h"
#include "base/text.h"
#include "io/matrix_text.h"
#include "noiselens/error.h"
#include "ui/base/strings.h"
#include "ui/theme/theme.h"

namespace noiselens {
namespace {

bool clipboard_holds_one_number() {
  return typed_number(QGuiApplication::clipboard()->text()).has_value();
}

}  // namespace

class MatrixGrid::Cells : public QAbstractTableModel {
 public:
  using QAbstractTableModel::QAbstractTableModel;

  QList<QStringList> texts;
  bool symmetric = false;

  /// Signals nothing.
  void put(const QModelIndex& at, const QString& text) {
    texts[at.row()][at.column()] = text;
    if (symmetric && rowCount({}) == columnCount({})) {
      texts[at.column()][at.row()] = text;
    }
  }

  void replace(QList<QStringList> next) {
    beginResetModel();
    texts = std::move(next);
    endResetModel();
  }

  [[nodiscard]] bool blank() const {
    return std::all_of(texts.begin(), texts.end(),
                       [](const QStringList& row) { return row.join("").trimmed().isEmpty(); });
  }

  [[nodiscard]] int rowCount(const QModelIndex& /*parent*/) const override {
    return static_cast<int>(texts.size());
  }

  [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override {
    return static_cast<int>(texts.value(0).size());
  }

  [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& /*index*/) const override {
    return Qt::ItemIsEnabled | Qt::ItemIsSelectable | Qt::ItemIsEditable;
  }

  [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
    const QString& text = texts[index.row()][index.column()];
    const std::optional<double> value = typed_number(text);
    switch (role) {
      case Qt::DisplayRole:
        return value ? shown_number(*value, 5) : text;
      case Qt::EditRole:
        return text;
      case Qt::TextAlignmentRole:
        return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
      case Qt::ForegroundRole:
        return value == 0 ? theme().muted : (value ? theme().text : theme().bad);
      default:
        return {};
    }
  }

  bool setData(const QModelIndex& index, const QVariant& value, int /*role*/) override {
    if (texts[index.row()][index.column()] != value.toString()) {
      put(index, value.toString());
      emit dataChanged(this->index(0, 0), this->index(rowCount({}) - 1, columnCount({}) - 1));
    }
    return true;
  }
};

/// Hands on each key press, and lets a whole matrix be pasted into one cell.
class MatrixGrid::CellEditor : public QStyledItemDelegate {
 public:
  explicit CellEditor(MatrixGrid& grid) : QStyledItemDelegate(&grid), grid_(grid) {}

  QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                        const QModelIndex& /*index*/) const override {
    auto* box = new QLineEdit(parent);
    box->setAlignment(Qt::AlignRight);
    connect(box, &QLineEdit::textEdited, &grid_, [this, box] { grid_.commitData(box); });
    emit grid_.typing_started();
    return box;
  }

  void destroyEditor(QWidget* editor, const QModelIndex& index) const override {
    emit grid_.typing_ended();
    QStyledItemDelegate::destroyEditor(editor, index);
  }

  // The view calls this after each commit too, which must not select what is being typed.
  void setEditorData(QWidget* editor, const QModelIndex& index) const override {
    if (!static_cast<QLineEdit*>(editor)->isModified()) {
      QStyledItemDelegate::setEditorData(editor, index);
    }
  }

 protected:
  bool eventFilter(QObject* editor, QEvent* event) override {
    if (event->type() == QEvent::KeyPress &&
        static_cast<QKeyEvent*>(event)->matches(QKeySequence::Paste) &&
        !clipboard_holds_one_number()) {
      grid_.paste();
      return true;
    }
    return QStyledItemDelegate::eventFilter(editor, event);
  }

 private:
  MatrixGrid& grid_;
};

MatrixGrid::MatrixGrid(const std::string& key) : cells_(new Cells(this)) {
  setObjectName(qt(key));
  setAccessibleName(qt(key));
  setModel(cells_);
  setItemDelegate(new CellEditor(*this));
  setTabKeyNavigation(false);
  setSelectionMode(ContiguousSelection);
  horizontalHeader()->hide();
  horizontalHeader()->setDefaultSectionSize(76);
  verticalHeader()->hide();
  verticalHeader()->setDefaultSectionSize(24);
  connect(cells_, &Cells::dataChanged, this, &MatrixGrid::edited);
}

void MatrixGrid::set_symmetric(bool symmetric) { cells_->symmetric = symmetric; }

void MatrixGrid::set_rows(const Rows& rows) {
  QList<QStringList> texts;
  for (const List& row : rows) {
    QStringList& entries = texts.emplace_back();
    for (const double entry : row) {
      entries << qt(number_text(entry));
    }
  }
  cells_->replace(std::move(texts));
}

void MatrixGrid::reshape(int rows, int columns, double diagonal) {
  if (rows == cells_->rowCount({}) && columns == cells_->columnCount({})) {
    return;
  }
  const bool blank = cells_->blank();
  QList<QStringList> texts = cells_->texts;
  texts.resize(rows);
  for (int i = 0; i < rows; ++i) {
    for (auto j = texts[i].size(); j < columns; ++j) {
      texts[i] << (blank ? QString() : qt(number_text(i == j ? diagonal : 0)));
    }
    texts[i].resize(columns);
  }
  cells_->replace(std::move(texts));
}

std::optional<Rows> MatrixGrid::rows() const {
  if (cells_->blank()) {
    return std::nullopt;
  }
  Rows rows;
  for (const QStringList& texts : cells_->texts) {
    List& row = rows.emplace_back();
    for (const QString& text : texts) {
      const std::optional<double> entry = text.trimmed().isEmpty() ? 0 : typed_number(text);
      if (!entry) {
        throw InputError(objectName().toStdString() + " has " + in_quotes(text.toStdString()) +
                         " in row " + std::to_string(rows.size()) + ", column " +
                         std::to_string(row.size() + 1) + ", but must have a number there");
      }
      row.push_back(*entry);
    }
  }
  return rows;
}

void MatrixGrid::paste() {
  Rows rows;
  try {
    rows = parse_matrix(QGuiApplication::clipboard()->text().toStdString());
  } catch (const InputError& error) {
    emit paste_failed(tr("Nothing was pasted into %1: %2").arg(objectName(), qt(error.what())));
    return;
  }
  emit pasted(rows);
}

void MatrixGrid::keyPressEvent(QKeyEvent* event) {
  if (event->matches(QKeySequence::Paste) && clipboard_holds_one_number()) {
    cells_->setData(currentIndex().isValid() ? currentIndex() : cells_->index(0, 0),
                    QGuiApplication::clipboard()->text().trimmed(), Qt::EditRole);
  } else if (event->matches(QKeySequence::Paste)) {
    paste();
  } else if (event->matches(QKeySequence::Copy)) {
    QStringList lines;
    for (const QStringList& row : cells_->texts) {
      lines << row.join('\t');
    }
    QGuiApplication::clipboard()->setText(lines.join('\n'));
  } else if (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace) {
    for (const QModelIndex& index : selectedIndexes()) {
      cells_->put(index, {});
    }
    viewport()->update();
    emit edited();
  } else {
    QTableView::keyPressEvent(event);
  }
}

}  // namespace noiselens
