#pragma once

#include <QTemporaryDir>
#include <filesystem>
#include <functional>
#include <stdexcept>

#include "ui/widgets/chart_view.h"
#include "ui/widgets/table_view.h"
#include "ui/window/main_window.h"

// Works the window as a person would. What cannot be found or never happens throws, and QtTest
// then fails the test.
namespace noiselens::test {

/// While it lives, the settings are in a temporary folder and dialogs are Qt's own.
class PrivateSettings {
 public:
  PrivateSettings();

 private:
  QTemporaryDir folder_;
};

/// A built-in scenario with a small study: 8 trials of 40 steps, and 50 particles.
Scenario quick_scenario(const std::string& name = "impulsive");

/// Handles events until the condition holds. Its only time limit is one against hangs.
void wait_until(const std::function<bool()>& condition);

/// Throws if the chart has no layer of that name that is more than decoration.
const Layer& layer_named(const Chart& chart, std::string_view name);

QString file_text(const std::filesystem::path& file);

class Driver {
 public:
  enum class Stored { clear, keep };

  /// Shows a window of 1280 by 720, paused at the first step, once its results are in.
  explicit Driver(const Scenario& scenario = quick_scenario());
  explicit Driver(const WindowRequest& request, Stored settings = Stored::clear);

  [[nodiscard]] MainWindow& window() { return *window_; }
  [[nodiscard]] Document& document() { return window_->document(); }
  [[nodiscard]] const Scenario& scenario() { return document().scenario(); }

  /// In a folder that goes with the driver.
  [[nodiscard]] std::filesystem::path path(const QString& name = {}) const;

  /// Waits until no job of the page on show is left, and all is painted.
  void settle();

  /// Clicks the page's tab, and settles.
  void show_page(const QString& name);

  /// The visible widget with that object name or accessible name, in the window or its dialogs.
  template <class Widget = QWidget>
  Widget& find(const QString& name) {
    return *static_cast<Widget*>(find_widget(Widget::staticMetaObject, name));
  }
  ChartView& chart(const QString& name) { return find<ChartView>(name); }
  TableView& table(const QString& name) { return find<TableView>(name); }

  /// The visible dialog or menu of that class, or null.
  template <class Widget>
  Widget* shown() {
    for (Widget* widget : window_->findChildren<Widget*>()) {
      if (widget->isVisible()) {
        return widget;
      }
    }
    return nullptr;
  }

  // None of the actions below settles.

  /// A button or a check box, also by its text.
  void click(const QString& name);
  /// Replaces the text of a line edit or a `SliderBox`, and presses Enter.
  void type(const QString& name, const QString& text);
  /// The item of a combo box that has this text.
  void choose(const QString& name, const QString& item);
  /// One drag of a slider or a `SliderBox`, through these shares of its length.
  void drag(const QString& name, const std::vector<double>& shares);
  /// A menu's action, by its object name.
  void trigger(const QString& name);
  /// A shortcut such as "Ctrl+Z".
  void press(const QString& keys);
  /// Opens the menu of a chart or a table, and picks the item that starts with this text.
  void pick(const QString& card, const QString& item);
  /// At a point given in the values of the axes.
  void click_chart(const QString& name, QPointF value);
  void drop(const std::filesystem::path& file);

  /// Types the path into the open file dialog, and accepts it.
  void answer_file_dialog(const std::filesystem::path& file);
  /// Presses the open message box's button that has this text, and returns the message.
  QString answer_box(const QString& button = "OK");

  /// The status bar's message.
  QString status();

 private:
  QWidget* find_widget(const QMetaObject& kind, const QString& name);

  QTemporaryDir folder_;
  std::unique_ptr<MainWindow> window_;
};

}  // namespace noiselens::test
