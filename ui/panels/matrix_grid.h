#pragma once

#include <QTableView>
#include <optional>
#include <string>

#include "noiselens/settings.h"

namespace noiselens {

/// The entries of one matrix as the user types them. A paste replaces them all.
class MatrixGrid : public QTableView {
  Q_OBJECT

 public:
  /// `key` is the object's name, and stands in messages.
  explicit MatrixGrid(const std::string& key);

  /// Whether an entry that is typed or cleared also sets its mirror image.
  void set_symmetric(bool symmetric);

  /// These two signal nothing. New entries are blank in a grid that is all blank; otherwise they
  /// are 0, or `diagonal` on the diagonal.
  void set_rows(const Rows& rows);
  void reshape(int rows, int columns, double diagonal = 0);

  /// Empty if every entry is blank; a blank among others is 0. Throws an `InputError` that names
  /// the first entry that is no number.
  [[nodiscard]] std::optional<Rows> rows() const;

  /// Takes the clipboard's MATLAB, NumPy or spreadsheet text.
  void paste();

 signals:
  /// At each key press.
  void edited();
  void pasted(const noiselens::Rows& rows);
  void paste_failed(const QString& message);
  void typing_started();
  void typing_ended();

 protected:
  void keyPressEvent(QKeyEvent* event) override;

 private:
  class Cells;
  class CellEditor;

  Cells* cells_;
};

}  // namespace noiselens
