#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QProcess>
#include <QSettings>
#include <QTextBrowser>

#include "io/output_file.h"
#include "io/scenario_file.h"
#include "noise/catalog.h"
#include "noiselens/study.h"
#include "support/suite.h"
#include "ui/base/strings.h"
#include "ui/document/study_command.h"
#include "ui/driver.h"
#include "ui/theme/theme.h"

namespace noiselens::test {

class WindowTest : public QObject {
  Q_OBJECT

  /// The scenario that a copied command stands for, with its words split by a real shell.
  static Scenario scenario_of(const QString& command) {
    QProcess shell;
    shell.start("sh", {"-c", R"(noiselens() { printf '%s\0' "$@"; cat; }; )" + command});
    shell.closeWriteChannel();
    shell.waitForFinished(-1);
    const QByteArrayList words = shell.readAllStandardOutput().split('\0');
    Scenario scenario = words.back().isEmpty()
                            ? load_scenario(words.at(1).toStdString())
                            : parse_scenario(words.back().toStdString(), "input");
    for (qsizetype i = 3; i < words.size(); i += 2) {
      apply_assignment(scenario, words[i].toStdString());
    }
    return scenario;
  }

 private slots:
  // It stands first, since only the first window is older than the application's font.
  void has_one_typeface() {
    Driver driver;
    for (const QWidget* widget : driver.window().findChildren<QWidget*>()) {
      QCOMPARE(widget->font().families(), ui_font().families());
    }
  }

  void saves_opens_and_remembers_scenarios() {
    Driver driver;
    driver.type("noise.means.1", "2");
    const Scenario changed = driver.scenario();
    driver.press("Ctrl+S");
    driver.answer_file_dialog(driver.path("R&D"));
    QCOMPARE(load_scenario(driver.path("R&D.toml").string()), changed);
    QVERIFY(!driver.window().isWindowModified());

    driver.choose("scenario", "Gamma");
    QCOMPARE(driver.scenario(), load_scenario("gamma"));
    auto* recent = driver.window().findChild<QMenu*>("recent");
    recent->popup({});
    VERIFY_CONTAINS(recent->actions().front()->text(), "R&&D.toml");
    recent->actions().front()->trigger();
    recent->close();
    QCOMPARE(driver.scenario(), changed);
    driver.trigger("undo");
    QCOMPARE(driver.scenario(), load_scenario("gamma"));
    driver.drop(driver.path("R&D.toml"));
    QCOMPARE(driver.scenario(), changed);
  }

  void a_bad_file_or_path_loses_nothing() {
    Driver driver;
    driver.type("noise.means.1", "2");
    const Scenario changed = driver.scenario();
    write_file(driver.path("bad.toml"),
               "[system]\nmodel = 'rotation'\n[noise]\nfamily = 'cauchy'\nscale = -1\n");
    driver.trigger("open");
    driver.answer_file_dialog(driver.path("bad.toml"));
    VERIFY_CONTAINS(driver.answer_box(), "noise.scale");
    std::filesystem::create_directory(driver.path("gone"));
    driver.document().save(driver.path("gone/a.toml"));
    std::filesystem::remove_all(driver.path("gone"));
    driver.trigger("save");
    VERIFY_CONTAINS(driver.answer_box(), "a.toml");
    QCOMPARE(driver.scenario(), changed);
  }

  void asks_before_unsaved_work_is_lost() {
    Driver driver;
    save_scenario(quick_scenario("levy"), driver.path("other.toml"));
    driver.type("noise.means.1", "2");
    const Scenario changed = driver.scenario();
    driver.drop(driver.path("other.toml"));
    driver.answer_box("Cancel");
    QCOMPARE(driver.scenario(), changed);
    driver.trigger("quit");
    driver.answer_box("Cancel");
    QVERIFY(driver.window().isVisible());
    driver.trigger("quit");
    driver.answer_box("Save");
    QVERIFY(driver.window().isVisible());
    driver.answer_file_dialog(driver.path("kept.toml"));
    wait_until([&] { return !driver.window().isVisible(); });
    QCOMPARE(load_scenario(driver.path("kept.toml").string()), changed);
  }

  void restores_its_layout_and_scenario() {
    {
      Driver driver(quick_scenario("bimodal"));
      driver.click("section_study");
      driver.choose("Curve", "CDF");
      driver.press("Ctrl+T");
      driver.type("noise.means.1", "9");
      driver.trigger("quit");
      driver.answer_box("Discard");
      QVERIFY(!driver.window().isVisible());
    }
    apply_theme(light_theme());
    Driver driver(WindowRequest{}, Driver::Stored::keep);
    QCOMPARE(driver.scenario(), quick_scenario("bimodal"));
    QCOMPARE(&theme(), &dark_theme());
    QVERIFY(driver.find<QAbstractButton>("section_study").isChecked());
    QCOMPARE(driver.find<QComboBox>("Curve").currentText(), "CDF");
  }

  void survives_damaged_settings() {
    {
      Driver driver;
      for (const PageKind& kind : page_kinds()) {
        driver.window().show_page(kind.name);
      }
      driver.window().close();
    }
    const QStringList keys = QSettings().allKeys();
    QVERIFY(keys.contains("scenario/text"));
    const auto starts_afresh = [] {
      Driver driver(WindowRequest{}, Driver::Stored::keep);
      const bool usable = driver.chart("rmse").exportable() && driver.chart("rmse").width() > 160;
      for (const PageKind& kind : page_kinds()) {
        driver.window().show_page(kind.name);
      }
      return usable && driver.scenario() == load_scenario("impulsive");
    };
    for (const QVariant& junk : {QVariant(-7), QVariant(1 << 30), QVariant("[noise"),
                                 QVariant(QByteArray("\x01\xd9\xd0\xcb\0\3\xff", 7))}) {
      QSettings settings;
      for (const QString& key : keys) {
        settings.setValue(key, junk);
      }
      QVERIFY(starts_afresh());
    }
    QSettings().sync();
    write_file(to_path(QSettings().fileName()),
               std::string("[window\n\xff\xfe=@Variant(\\x7f\0", 25));
    QVERIFY(starts_afresh());
  }

  void exports_everything_with_the_scenario_that_reproduces_it() {
    Driver driver;
    write_file(driver.path("scenario.toml"), "mine");
    driver.type("noise.means.1", "2");
    driver.trigger("export_everything");
    driver.click("Choose a folder…");
    driver.answer_file_dialog(driver.path());
    wait_until([&] { return driver.status().startsWith("Exported"); });
    QCOMPARE(file_text(driver.path("scenario.toml")), "mine");
    for (const QString name : {"density", "trajectory", "over-time", "rmse"}) {
      const QString stem = "impulsive-changed/" + name;
      QVERIFY(!QImage(from_path(driver.path(stem + ".png"))).isNull());
      VERIFY_CONTAINS(file_text(driver.path(stem + ".svg")), "</svg>");
      QVERIFY(file_text(driver.path(stem + ".pdf")).startsWith("%PDF"));
      VERIFY_CONTAINS(file_text(driver.path(stem + ".csv")), "Kalman");
    }
    const Scenario saved = load_scenario(driver.path("impulsive-changed/scenario.toml").string());
    QCOMPARE(saved, driver.scenario());
    const QString first_row =
        file_text(driver.path("impulsive-changed/results.csv")).section('\n', 1, 1);
    QCOMPARE(first_row.section(',', 2, 2).toDouble(), run_study(saved).filters[0].rmse->mean);
  }

  void a_copied_command_names_the_same_study() {
    Driver driver(load_scenario("gamma"));
    driver.type("noise.shape", "3");
    driver.press("Ctrl+Shift+C");
    QCOMPARE(QApplication::clipboard()->text(), "noiselens study gamma --set noise.shape=3");

    Scenario scenario = quick_scenario("bimodal");
    scenario.system = as_matrices({"constant-velocity", {{"axes", 2.0}}});
    scenario.noise.push_back({"laplace", {{"scale", 2.0}}});
    scenario.study.filters = {"kf", "dp"};
    scenario.study.smooth = true;
    const Document::Origin origin{scenario, driver.path("it's $HOME.toml")};
    save_scenario(scenario, origin.file);
    const auto check = [&] {
      for (const auto& from : {origin, Document::Origin{scenario}}) {
        Scenario named = scenario_of(qt(study_command(scenario, from)));
        named.title = scenario.title;
        QCOMPARE(named, scenario);
      }
    };
    check();
    scenario.filters.clear();
    scenario.assumed_noise = {{"cauchy"}};
    check();
  }

  void help_explains_each_family_and_filter() {
    Driver driver(quick_scenario("gamma"));
    driver.click("About this family");
    for (const Description& family : noise_families()) {
      VERIFY_CONTAINS(driver.find<QTextBrowser>("Help").toPlainText(), qt(family.help));
    }
    driver.click("About Particle");
    VERIFY_CONTAINS(driver.find<QTextBrowser>("Help").toPlainText(), "particles = 1000");
    driver.trigger("help_keys");
    VERIFY_CONTAINS(driver.find<QTextBrowser>("Help").toPlainText(), "Ctrl+Z");
  }

  void a_title_stays_text() {
    Scenario scenario = quick_scenario();
    scenario.title = "<img src=x> ../a";
    Driver driver(scenario);
    driver.type("noise.means.1", "2");
    driver.trigger("quit");
    QCOMPARE(driver.shown<QMessageBox>()->textFormat(), Qt::PlainText);
    VERIFY_CONTAINS(driver.answer_box("Cancel"), "<img src=x>");
    write_file(driver.path("taken"), "");
    driver.trigger("export_everything");
    driver.click("Choose a folder…");
    driver.answer_file_dialog(driver.path());
    wait_until([&] { return std::filesystem::exists(driver.path("img-src-x-a/scenario.toml")); });
  }

  void every_page_shows_its_notes_and_names_its_controls() {
    Driver driver;
    for (const char* section : {"section_assumed", "section_system", "section_study"}) {
      driver.click(section);
    }
    for (const PageKind& kind : page_kinds()) {
      driver.window().show_page(kind.name);
      QTest::qWait(0);
      for (const QWidget* widget : driver.window().findChildren<QWidget*>()) {
        const auto* button = qobject_cast<const QAbstractButton*>(widget);
        const bool control = button != nullptr || widget->inherits("QSlider") ||
                             widget->inherits("QComboBox") || widget->inherits("QAbstractSpinBox");
        const auto* label = qobject_cast<const QLabel*>(widget);
        if (label != nullptr && label->isVisible() && label->wordWrap()) {
          QVERIFY2(label->heightForWidth(label->width()) <= label->height(),
                   qPrintable(label->text()));
        }
        if (control && widget->isVisible()) {
          QVERIFY2(!widget->accessibleName().isEmpty() ||
                       (button != nullptr && !button->text().isEmpty()),
                   qPrintable(QString(kind.name) + ": " + widget->metaObject()->className()));
        }
      }
    }
  }

  void tab_follows_the_order_on_the_screen() {
    Driver driver;
    driver.choose("noise.family", "Gamma");
    driver.settle();
    driver.find("noise.family").setFocus();
    QStringList visited;
    for (int i = 0; i < 8; ++i) {
      QTest::keyClick(driver.window().focusWidget(), Qt::Key_Tab);
      const QWidget* focus = driver.window().focusWidget();
      visited << (qobject_cast<const QLineEdit*>(focus) != nullptr ? focus->accessibleName() : "");
    }
    visited.removeAll("");
    QCOMPARE(visited, (QStringList{"location", "scale", "shape"}));
    QCOMPARE(driver.window().focusWidget()->objectName(), "noise.hold");
  }
};

REGISTER_SUITE(WindowTest);

}  // namespace noiselens::test

#include "window_test.moc"
