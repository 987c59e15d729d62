#include "ui/window/stored_state.h"

#include <QFileInfo>
#include <QGuiApplication>
#include <QPalette>
#include <QSettings>

#include "io/scenario_file.h"
#include "noiselens/error.h"
#include "ui/base/strings.h"

namespace noiselens {
namespace {

constexpr const char* scenario_file_key = "scenario/file";
constexpr const char* scenario_text_key = "scenario/text";
constexpr const char* theme_key = "window/theme";
constexpr const char* recent_key = "files/recent";
constexpr int most_recent_files = 10;

template <class Read>
std::optional<Scenario> if_readable(const Read& read) {
  try {
    return read();
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace

Document::Origin last_scenario() {
  const QSettings settings;
  const QString file = settings.value(scenario_file_key).toString();
  if (QFileInfo(file).isFile()) {
    if (auto scenario = if_readable([&] { return load_scenario(to_path(file).string()); })) {
      return {*scenario, to_path(file)};
    }
  }
  const std::string text = settings.value(scenario_text_key).toString().toStdString();
  const auto stored = if_readable([&] { return parse_scenario(text, "the settings"); });
  return {stored ? *stored : load_scenario("impulsive")};
}

void store_last_scenario(const Document::Origin& origin) {
  QSettings settings;
  settings.setValue(scenario_file_key, QFileInfo(from_path(origin.file)).absoluteFilePath());
  settings.setValue(scenario_text_key, qt(scenario_text(origin.scenario)));
}

const Theme& stored_theme() {
  // Read once, before any theme has replaced the desktop's palette.
  static const bool dark_desktop = QGuiApplication::palette().window().color().lightness() < 128;
  const QString name = QSettings().value(theme_key).toString();
  return name == "dark" || (dark_desktop && name != "light") ? dark_theme() : light_theme();
}

void store_theme(const Theme& chosen) {
  QSettings().setValue(theme_key, &chosen == &dark_theme() ? "dark" : "light");
}

QStringList recent_files() {
  QStringList files = QSettings().value(recent_key).toStringList().mid(0, most_recent_files);
  files.removeIf([](const QString& file) { return !QFileInfo(file).isAbsolute(); });
  return files;
}

void remember_file(const QString& file) {
  QStringList files = QStringList{QFileInfo(file).absoluteFilePath()} + recent_files();
  files.removeDuplicates();
  QSettings().setValue(recent_key, files.mid(0, most_recent_files));
}

void forget_files() { QSettings().remove(recent_key); }

}  // namespace noiselens
