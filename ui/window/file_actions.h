#pragma once

#include <QObject>
#include <QStringList>
#include <filesystem>
#include <functional>

namespace noiselens {

class MainWindow;

/// What the File menu does. Each function returns at once, and reports a failure in a box.
class FileActions : public QObject {
  Q_OBJECT

 public:
  using Next = std::function<void()>;

  explicit FileActions(MainWindow& window);

  void ask_for_scenario();
  void ask_for_data();

  /// A .toml file as the scenario, and any other as data.
  void open(const std::filesystem::path& file);
  void open_builtin(const QString& name);

  /// `next` runs only if the scenario has been written.
  void save(const Next& next = {});
  void save_as(const Next& next = {});

  /// Offers to save the scenario if it has changed, and runs `next` unless the user cancels.
  /// `other_work` names what else would be lost.
  void ask_before_losing(const QStringList& other_work, const Next& next);

 private:
  void open_scenario(const std::filesystem::path& file);
  void write_scenario(const std::filesystem::path& file, const Next& next);

  MainWindow& window_;
};

}  // namespace noiselens
