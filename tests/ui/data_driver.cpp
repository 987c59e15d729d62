#include "ui/data_driver.h"

#include <QHeaderView>
#include <QLabel>
#include <QMenu>
#include <QTableView>
#include <QTest>

#include "io/output_file.h"

namespace noiselens::test {

DataDriver::DataDriver() { show_page("data"); }

const LogSession& DataDriver::session() { return window().findChild<DataPage*>()->session(); }

std::filesystem::path DataDriver::write(const QString& name, const std::string& bytes) {
  write_file(path(name), bytes);
  return path(name);
}

void DataDriver::load(const std::string& bytes, const QString& name) {
  drop(write(name, bytes));
  settle();
}

void DataDriver::fit() {
  click("Fit");
  settle();
}

void DataDriver::set_role(int column, const QString& item) {
  QHeaderView& header = *find<QTableView>("First rows").horizontalHeader();
  QTest::mouseClick(header.viewport(), Qt::LeftButton, {},
                    {header.sectionViewportPosition(column) + 30, 34});
  wait_until([this] { return shown<QMenu>() != nullptr; });
  QMenu& menu = *shown<QMenu>();
  for (QAction* action : menu.actions()) {
    if (action->text() == item) {
      QTest::mouseClick(&menu, Qt::LeftButton, {}, menu.actionGeometry(action).center());
      settle();
      return;
    }
  }
  throw std::runtime_error("the menu lacks " + item.toStdString());
}

void DataDriver::click_row(const QString& name, const std::string& text) {
  const auto& rows = table(name).table().rows;
  const auto row =
      std::find_if(rows.begin(), rows.end(), [&](auto& cells) { return cells[0].text == text; });
  if (row == rows.end()) {
    throw std::runtime_error("the table lacks " + text);
  }
  QTableView& grid = table(name).grid();
  const QModelIndex cell = grid.model()->index(static_cast<int>(row - rows.begin()), 0);
  grid.scrollTo(cell);
  QTest::mouseClick(grid.viewport(), Qt::LeftButton, {}, grid.visualRect(cell).center());
}

QString DataDriver::exported_signal() {
  std::filesystem::remove(path("cleaned.csv"));
  click("Export cleaned signal…");
  answer_file_dialog(path("cleaned.csv"));
  settle();
  return file_text(path("cleaned.csv"));
}

QString DataDriver::text(const QString& name) { return find<QLabel>(name).text(); }

bool DataDriver::shows(const QString& name) {
  const QList<QWidget*> named = window().findChildren<QWidget*>(name);
  return std::any_of(named.begin(), named.end(), [](auto* widget) { return widget->isVisible(); });
}

}  // namespace noiselens::test
