#include "ui/data_driver.h"

#include <QHeaderView>
#include <QLabel>
#include <QMenu>
#include <QTableView>
#include <QTest>

#include "io/output_file.h"

namespace noiselens::test {

DataDriver::DataDriver() { show_page("data"); }

DataDriver::DataDriver(const WindowRequest& request, Stored settings) : Driver(request, settings) {}

const LogSession& DataDriver::session() { return window().findChild<DataPage*>()->session(); }

std::filesystem::path DataDriver::write(const QString& name, const std::string& bytes) {
  write_file(path(name), bytes);
  return path(name);
}

void DataDriver::load(const std::string& bytes, const QString& name) {
  drop(write(name, bytes));
  settle();
}

void DataDriver::preview(const std::string& bytes, const QString& name) {
  load(bytes, name);
  if (!shows("preview")) {
    click("Preview");
    settle();
  }
}

void DataDriver::set_role(int column, const QString& item) {
  QHeaderView& header = *find<QTableView>("First rows").horizontalHeader();
  QTest::mouseClick(header.viewport(), Qt::LeftButton, {},
                    {header.sectionViewportPosition(column) + 30, 34});
  pick_from_menu(item);
}

// With the keyboard, since the menus of Qt 6.8 ignore a click that no movement has led up to.
void DataDriver::pick_from_menu(const QString& item) {
  wait_until([this] { return shown<QMenu>() != nullptr; });
  QMenu& menu = *shown<QMenu>();
  const QList<QAction*> actions = menu.actions();
  const auto found = std::ranges::find(actions, item, &QAction::text);
  if (found == actions.end()) {
    throw std::runtime_error("the menu lacks " + item.toStdString());
  }
  menu.setActiveAction(*found);
  QTest::keyClick(&menu, Qt::Key_Return);
  settle();
}

void DataDriver::set(const QString& list, const QString& item) {
  choose(list, item);
  settle();
}

QString DataDriver::exported_signal() {
  std::filesystem::remove(path("cleaned.csv"));
  click("Export cleaned signal…");
  answer_file_dialog(path("cleaned.csv"));
  settle();
  return file_text(path("cleaned.csv"));
}

const Scenario& DataDriver::result_scenario(std::size_t finding) {
  if (!session().result().cleaned) {
    throw std::runtime_error("there is no result: " + session().error());
  }
  return session().result().cleaned->findings.at(finding).scenario;
}

QString DataDriver::text(const QString& name) { return find<QLabel>(name).text(); }

bool DataDriver::shows(const QString& name) {
  const QList<QWidget*> named = window().findChildren<QWidget*>(name);
  return std::any_of(named.begin(), named.end(), [](auto* widget) { return widget->isVisible(); });
}

}  // namespace noiselens::test
