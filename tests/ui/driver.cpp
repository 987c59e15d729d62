#include "ui/driver.h"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QApplication>
#include <QComboBox>
#include <QDeadlineTimer>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QMimeData>
#include <QSettings>
#include <QSlider>
#include <QTabBar>
#include <QTest>

#include "ui/base/strings.h"

namespace noiselens::test {
namespace {

template <class Thing>
Thing& required(Thing* thing, const QString& what) {
  if (thing == nullptr) {
    qWarning("not found: %s", qPrintable(what));
    throw std::runtime_error("not found: " + what.toStdString());
  }
  return *thing;
}

/// The widget itself if it is of that class, and else its first such child.
template <class Part>
Part& part_of(QWidget& widget) {
  auto* itself = qobject_cast<Part*>(&widget);
  return required(itself != nullptr ? itself : widget.findChild<Part*>(), widget.objectName());
}

QString button_text(const QWidget& widget) {
  const auto* button = qobject_cast<const QAbstractButton*>(&widget);
  return button == nullptr ? QString() : button->text().remove('&');
}

/// Lays out and shows what the last action has made, and deletes what it has dropped.
void catch_up() {
  QCoreApplication::sendPostedEvents(nullptr, QEvent::MetaCall);
  QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
  QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
}

}  // namespace

PrivateSettings::PrivateSettings() {
  QCoreApplication::setOrganizationName("noiselens-tests");
  QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
  for (const auto format : {QSettings::NativeFormat, QSettings::IniFormat}) {
    for (const auto scope : {QSettings::UserScope, QSettings::SystemScope}) {
      QSettings::setPath(format, scope, folder_.path());
    }
  }
}

Scenario quick_scenario(const std::string& name) {
  Scenario scenario = load_scenario(name);
  scenario.study.trials = 8;
  scenario.study.steps = 40;
  scenario.filters["pf"]["particles"] = 50.0;
  return scenario;
}

void wait_until(const std::function<bool()>& condition) {
  const int hang_ms =
      std::max(300'000, qEnvironmentVariableIntValue("QTEST_FUNCTION_TIMEOUT")) - 20'000;
  required(QTest::qWaitFor(condition, hang_ms) ? &condition : nullptr, "the end of the wait");
}

const Layer& layer_named(const Chart& chart, std::string_view name) {
  const auto found = std::find_if(chart.layers.begin(), chart.layers.end(), [&](const Layer& each) {
    return each.name == name && !each.decoration;
  });
  return required(found == chart.layers.end() ? nullptr : &*found,
                  "the layer " + qt(std::string(name)));
}

QString file_text(const std::filesystem::path& file) {
  QFile reader(from_path(file));
  return QString::fromUtf8(
      required(reader.open(QIODevice::ReadOnly) ? &reader : nullptr, from_path(file)).readAll());
}

Driver::Driver(const Scenario& scenario) : Driver(WindowRequest{scenario}) {}

Driver::Driver(const WindowRequest& request, Stored settings) {
  if (settings == Stored::clear) {
    QSettings().clear();
  }
  window_ = std::make_unique<MainWindow>(request);
  document().playback().set_playing(false);
  window_->resize(1280, 720);
  window_->show();
  settle();
}

std::filesystem::path Driver::path(const QString& name) const {
  return to_path(folder_.filePath(name));
}

void Driver::settle() {
  // The end of one job may start the next through a queued signal.
  do {
    wait_until([this] { return !window_->busy(); });
    QCoreApplication::processEvents();
  } while (window_->busy());
  catch_up();
}

void Driver::show_page(const QString& name) {
  auto& tabs = find<QTabBar>("Pages");
  for (int index = 0; const PageKind& kind : page_kinds()) {
    if (name == kind.name) {
      QTest::mouseClick(&tabs, Qt::LeftButton, {}, tabs.tabRect(index).center());
    }
    ++index;
  }
  required(window_->page_name() == name ? this : nullptr, "the page " + name).settle();
}

QWidget* Driver::find_widget(const QMetaObject& kind, const QString& name) {
  catch_up();
  QWidget* found = nullptr;
  for (QWidget* widget : window_->findChildren<QWidget*>()) {
    if (kind.cast(widget) == nullptr || !widget->isVisible()) {
      continue;
    }
    if (widget->objectName() == name) {
      return widget;
    }
    if (found == nullptr && (widget->accessibleName() == name || button_text(*widget) == name)) {
      found = widget;
    }
  }
  return &required(found, name);
}

void Driver::click(const QString& name) {
  auto& button = find<QAbstractButton>(name);
  // A check box answers only over its mark and its text.
  QTest::mouseClick(&button, Qt::LeftButton, {}, {8, button.height() / 2});
}

void Driver::type(const QString& name, const QString& text) {
  QWidget* named = &find(name);
  auto& box =
      qobject_cast<QSlider*>(named) != nullptr ? find<QLineEdit>(name) : part_of<QLineEdit>(*named);
  box.selectAll();
  QTest::keyClick(&box, Qt::Key_Delete);
  QTest::keyClicks(&box, text);
  QTest::keyClick(&box, Qt::Key_Return);
}

void Driver::choose(const QString& name, const QString& item) {
  auto& combo = find<QComboBox>(name);
  const int index = combo.findText(item);
  required(index < 0 ? nullptr : &combo, item).showPopup();
  combo.view()->setCurrentIndex(combo.model()->index(index, 0));
  QTest::keyClick(combo.view(), Qt::Key_Return);
}

void Driver::drag(const QString& name, const std::vector<double>& shares) {
  auto& slider = part_of<QSlider>(find(name));
  const auto at = [&](double share) {
    return QPoint(qRound(share * (slider.width() - 1)), slider.height() / 2);
  };
  QTest::mousePress(&slider, Qt::LeftButton, {}, at(shares.front()));
  for (const double share : shares) {
    QTest::mouseMove(&slider, at(share));
  }
  QTest::mouseRelease(&slider, Qt::LeftButton, {}, at(shares.back()));
}

void Driver::trigger(const QString& name) {
  required(window_->findChild<QAction*>(name), name).trigger();
}

void Driver::press(const QString& keys) {
  window_->activateWindow();
  wait_until([this] { return QApplication::activeWindow() == window_.get(); });
  QTest::keySequence(window_.get(), QKeySequence(keys));
}

void Driver::pick(const QString& card, const QString& item) {
  for (auto* button : find<ResultCard>(card).findChildren<QAbstractButton*>()) {
    if (button->accessibleName() == "Copy and export") {
      QTest::mouseClick(button, Qt::LeftButton);
    }
  }
  QMenu& menu = required(shown<QMenu>(), "the menu of " + card);
  const QList<QAction*> actions = menu.actions();
  const auto found = std::find_if(actions.begin(), actions.end(), [&](const QAction* action) {
    return action->isEnabled() && action->text().startsWith(item);
  });
  menu.setActiveAction(&required(found == actions.end() ? nullptr : *found, item));
  QTest::keyClick(&menu, Qt::Key_Return);
}

void Driver::click_chart(const QString& name, QPointF value) {
  ChartCanvas& canvas = chart(name).canvas();
  QTest::mouseClick(&canvas, Qt::LeftButton, {},
                    canvas.frame().pixel(value.x(), value.y()).toPoint());
}

void Driver::drop(const std::filesystem::path& file) {
  QMimeData data;
  data.setUrls({QUrl::fromLocalFile(from_path(file))});
  const QPoint at = window_->rect().center();
  QDragEnterEvent enter(at, Qt::CopyAction, &data, Qt::LeftButton, {});
  QCoreApplication::sendEvent(window_.get(), &enter);
  QDropEvent release(at, Qt::CopyAction, &data, Qt::LeftButton, {});
  QCoreApplication::sendEvent(window_.get(), &release);
}

void Driver::answer_file_dialog(const std::filesystem::path& file) {
  QDialog& dialog = required(shown<QFileDialog>(), "a file dialog");
  required(dialog.findChild<QLineEdit*>("fileNameEdit"), "its box").setText(from_path(file));
  dialog.accept();
}

QString Driver::answer_box(const QString& button) {
  QMessageBox& box = required(shown<QMessageBox>(), "a message box");
  QString message = box.text();
  QAbstractButton* chosen = nullptr;
  for (QAbstractButton* each : box.buttons()) {
    chosen = button_text(*each) == button ? each : chosen;
  }
  QTest::mouseClick(&required(chosen, button), Qt::LeftButton);
  return message;
}

QString Driver::status() { return find<QLabel>("status").text(); }

}  // namespace noiselens::test
