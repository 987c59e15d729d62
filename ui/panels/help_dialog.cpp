#include "ui/panels/help_dialog.h"

#include <QDialog>
#include <QMenuBar>
#include <QTabBar>
#include <QTextBrowser>
#include <array>

#include "filter/catalog.h"
#include "io/scenario_file.h"
#include "model/catalog.h"
#include "noise/catalog.h"
#include "ui/base/strings.h"
#include "ui/theme/theme.h"
#include "ui/widgets/controls.h"

namespace noiselens {
namespace {

QString help_row(const QString& name, const QString& text) {
  return QString(R"(<tr><td width="150">%1</td><td style="color:%2">%3</td></tr>)")
      .arg(name.toHtmlEscaped(), theme().muted.name(), text.toHtmlEscaped());
}

QString help_table(const QString& rows) { return R"(<table cellpadding="2">)" + rows + "</table>"; }

template <auto catalog>
QString catalog_help(const QWidget& /*window*/) {
  QString html;
  for (const Description& description : catalog()) {
    html += QString(R"(<h3><a name="%1">%2</a> <span style="color:%3; font-weight:400">)"
                    "&nbsp;%1</span></h3><p>%4</p>")
                .arg(qt(description.name), qt(description.title).toHtmlEscaped(),
                     theme().muted.name(), qt(description.help).toHtmlEscaped());
    QString rows;
    for (const Parameter& parameter : description.parameters) {
      const QString fallback =
          parameter.fallback ? " = " + qt(value_text(*parameter.fallback)) : "";
      rows += help_row(qt(parameter.key) + fallback, qt(parameter.help));
    }
    html += rows.isEmpty() ? "" : help_table(rows);
  }
  return html;
}

QString keys_help(const QWidget& window) {
  QString charts;
  for (const auto& [name, text] : {
           std::pair("Wheel, + and −", "Zoom. Over an axis, the wheel zooms that axis alone."),
           std::pair("Drag", "Zoom to a box."),
           std::pair("Shift+drag, arrows", "Pan. So does a drag with the middle button."),
           std::pair("Double click, 0", "Reset the view."),
           std::pair("Click on the legend", "Show or hide a series. Hovering brings it forward."),
           std::pair("Click on a time chart", "Take that step apart on the Update page."),
           std::pair("Drag a handle",
                     "Move an anchor on the map, or a reading on the Update page."),
           std::pair("Right click, Menu", "Copy, export or maximise."),
           std::pair("Space", "Play or pause."),
       }) {
    charts += help_row(QObject::tr(name), QObject::tr(text));
  }
  QString menus;
  for (const QAction* action : window.findChild<QMenuBar*>()->findChildren<QAction*>()) {
    if (!action->shortcut().isEmpty()) {
      menus += help_row(action->shortcut().toString(QKeySequence::NativeText), action->iconText());
    }
  }
  return QObject::tr("<h3>Charts</h3>%1<h3>Menus</h3>%2")
      .arg(help_table(charts), help_table(menus));
}

QString about_help(const QWidget& /*window*/) {
  return QObject::tr(
             "<h3>NoiseLens %1</h3><p>State estimation when the measurement noise is not "
             "Gaussian.</p><p>The filter “%2” and the scenarios of the Paper page follow Yoosefian "
             "Nooshabadi and Lessard, arXiv 2509.05482.</p><p>The window uses Qt %3 and Qt Charts, "
             "which puts distributed builds of this program under the GPL, version 3.</p>")
      .arg(NOISELENS_UI_VERSION, qt(filter_title("dp")), qVersion());
}

struct HelpTopic {
  const char* name;
  const char* title;
  QString (*html)(const QWidget& window);
};

constexpr std::array help_topics{HelpTopic{"filters", "Filters", catalog_help<filter_kinds>},
                                 HelpTopic{"noise", "Noise families", catalog_help<noise_families>},
                                 HelpTopic{"systems", "Systems", catalog_help<system_models>},
                                 HelpTopic{"keys", "Mouse and keyboard", keys_help},
                                 HelpTopic{"about", "About", about_help}};

QDialog* make_help_dialog(QWidget* window) {
  auto* dialog = new QDialog(window);
  dialog->setObjectName("help");
  dialog->setWindowTitle(QObject::tr("NoiseLens help"));
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->resize(640, 560);
  auto* tabs = new QTabBar;
  tabs->setAccessibleName(QObject::tr("Topics"));
  tabs->setDrawBase(false);
  tabs->setExpanding(false);
  auto* text = new QTextBrowser;
  text->setAccessibleName(QObject::tr("Help"));
  text->document()->setDocumentMargin(16);
  QObject::connect(tabs, &QTabBar::currentChanged, text,
                   [=](int index) { text->setHtml(help_topics.at(index).html(*window)); });
  for (const HelpTopic& topic : help_topics) {
    tabs->addTab(QObject::tr(topic.title));
  }
  auto* column = make_column(dialog, 0);
  column->addWidget(tabs);
  column->addWidget(text);
  text->setFocus();
  return dialog;
}

}  // namespace

void show_help(QWidget* from, const QString& topic, const QString& entry) {
  auto* dialog = from->window()->findChild<QDialog*>("help");
  if (dialog == nullptr || dialog->isHidden()) {
    dialog = make_help_dialog(from->window());
  }
  for (int index = 0; const HelpTopic& known : help_topics) {
    if (topic == known.name) {
      dialog->findChild<QTabBar*>()->setCurrentIndex(index);
    }
    ++index;
  }
  dialog->show();
  dialog->raise();
  dialog->findChild<QTextBrowser*>()->scrollToAnchor(entry);
}

}  // namespace noiselens
