#pragma once

#include <QTableView>

#include "io/log_reader.h"
#include "ui/pages/data/column_roles.h"

namespace noiselens {

/// A log's first rows. Each column's heading shows its role, and opens a menu to change it.
class ColumnGrid : public QTableView {
  Q_OBJECT

 public:
  ColumnGrid();

  void set_preview(const LogPreview& preview);

 signals:
  void role_chosen(const noiselens::RoleChange& change);
  void rows_chosen(const noiselens::RowCondition& condition);

 protected:
  void keyPressEvent(QKeyEvent* event) override;

 private:
  class Cells;

  void open_role_menu(int section);

  Cells* cells_;
};

}  // namespace noiselens
