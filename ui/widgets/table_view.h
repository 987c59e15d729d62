#pragma once

#include "ui/views/shown_table.h"
#include "ui/widgets/result_card.h"

class QTableView;

namespace noiselens {

/// A table in its card. It copies, and exports as CSV, Markdown and LaTeX.
class TableView : public ResultCard {
  Q_OBJECT

 public:
  /// `title` stands until the first table brings its own.
  TableView(const QString& name, const QString& title, QWidget* parent = nullptr);

  void set_table(ShownTable table);
  [[nodiscard]] const ShownTable& table() const;

  /// Makes the card just tall enough for so many rows. Without this it stretches and scrolls.
  void fit_rows(int rows);

  /// Scrolls as little as brings the row into view.
  void reveal_row(int row);

  [[nodiscard]] QTableView& grid() const { return *grid_; }

  void show_message(const QString& text) override;
  void export_into(const std::filesystem::path& folder) const override;

 signals:
  /// By a click, or by Enter.
  void row_chosen(int row);

 protected:
  void fill_menu(QMenu& menu) override;

 private:
  class Model;

  QTableView* grid_;
  QLabel* message_;
  Model* model_;
};

}  // namespace noiselens
