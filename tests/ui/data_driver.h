#pragma once

#include "ui/driver.h"
#include "ui/pages/data/data_page.h"

namespace noiselens::test {

/// A window on the Data page.
class DataDriver : public Driver {
 public:
  DataDriver();
  /// On whichever page that opens.
  DataDriver(const WindowRequest& request, Stored settings);

  [[nodiscard]] const LogSession& session();

  /// Writes a file with these bytes, and returns its path.
  std::filesystem::path write(const QString& name, const std::string& bytes);

  /// Drops such a file on the window, and waits until it is cleaned or refused.
  void load(const std::string& bytes, const QString& name = "log.csv");

  /// The same, and then shows how it was read.
  void preview(const std::string& bytes, const QString& name = "log.csv");

  /// Clicks a column's heading, and picks this item from its menu.
  void set_role(int column, const QString& item);

  /// From the menu that is opening, and settles.
  void pick_from_menu(const QString& item);

  /// Chooses the item of a combo box, and settles.
  void set(const QString& list, const QString& item);

  /// Throws if there is no result.
  const Scenario& result_scenario(std::size_t finding = 0);

  /// Exports the cleaned signal through its dialog, and returns the file's text.
  QString exported_signal();

  /// Of a label that is on show.
  QString text(const QString& name);

  /// Whether a widget of that object name is on show.
  bool shows(const QString& name);
};

}  // namespace noiselens::test
