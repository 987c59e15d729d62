#pragma once

#include "ui/driver.h"
#include "ui/pages/data/data_page.h"

namespace noiselens::test {

/// A window on the Data page.
class DataDriver : public Driver {
 public:
  DataDriver();

  [[nodiscard]] const LogSession& session();

  /// Writes a file with these bytes, and returns its path.
  std::filesystem::path write(const QString& name, const std::string& bytes);

  /// Drops such a file on the window, and waits until it is read or refused.
  void load(const std::string& bytes, const QString& name = "log.csv");

  /// Presses Fit and waits for the results.
  void fit();

  /// Clicks a column's heading, and picks this item from its menu.
  void set_role(int column, const QString& item);

  /// Clicks the table's row whose first cell has this text.
  void click_row(const QString& name, const std::string& text);

  /// Exports the cleaned signal through its dialog, and returns the file's text.
  QString exported_signal();

  /// Of a label that is on show.
  QString text(const QString& name);

  /// Whether a widget of that object name is on show.
  bool shows(const QString& name);
};

}  // namespace noiselens::test
