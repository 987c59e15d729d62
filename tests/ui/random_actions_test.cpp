#include <QAbstractButton>
#include <QComboBox>
#include <QDialog>
#include <QLineEdit>
#include <QMenu>
#include <QSlider>
#include <random>

#include "io/scenario_file.h"
#include "noiselens/study.h"
#include "support/suite.h"
#include "ui/driver.h"
#include "ui/views/study_views.h"
#include "ui/widgets/slider_box.h"

namespace noiselens::test {
namespace {

/// Uses whatever controls are on show, and seldom waits for the work that it starts.
class RandomUser {
 public:
  RandomUser(Driver& driver, unsigned seed) : driver_(driver), random_(seed) {}

  void act() {
    static constexpr std::array actions{
        &RandomUser::slide,  &RandomUser::slide,       &RandomUser::slide,
        &RandomUser::choose, &RandomUser::choose,      &RandomUser::choose,
        &RandomUser::click,  &RandomUser::click,       &RandomUser::click,
        &RandomUser::type,   &RandomUser::use_menu,    &RandomUser::use_menu,
        &RandomUser::turn,   &RandomUser::touch_chart, &RandomUser::export_card};
    (this->*actions.at(below(actions.size())))();
    QTest::qWait(static_cast<int>(below(3) == 0 ? below(20) : 0));
    dismiss_popups();
  }

 private:
  std::size_t below(std::size_t count) { return random_() % count; }

  template <class Item>
  Item one_of(const QList<Item>& items) {
    return items.empty() ? Item{} : items[static_cast<qsizetype>(below(items.size()))];
  }

  template <class Widget>
  Widget* any() {
    QList<Widget*> widgets = driver_.window().findChildren<Widget*>();
    widgets.removeIf([](const Widget* each) { return !each->isVisible() || !each->isEnabled(); });
    return one_of(widgets);
  }

  void slide() {
    if (auto* slider = any<QSlider>()) {
      QTest::keyClick(slider, one_of<Qt::Key>({Qt::Key_Home, Qt::Key_End, Qt::Key_PageUp}));
    }
  }

  void choose() {
    if (auto* combo = any<QComboBox>()) {
      QTest::keyClick(combo,
                      one_of<Qt::Key>({Qt::Key_Up, Qt::Key_Down, Qt::Key_Down, Qt::Key_End}));
    }
  }

  void click() {
    if (auto* button = any<QAbstractButton>()) {
      QTest::keyClick(button, Qt::Key_Space);
    }
  }

  void type() {
    if (auto* field = any<SliderBox>()) {
      field->box()->selectAll();
      QTest::keyClicks(field->box(),
                       one_of<QString>({"0", "-1", "1", "3", "1e-9", "1e9", "1e300", "nan", " "}));
      QTest::keyClick(field->box(), Qt::Key_Return);
    }
  }

  void use_menu() {
    driver_.trigger(one_of<QString>(
        {"undo", "undo", "redo", "play", "next_step", "new_run", "stop_work", "copy_command"}));
  }

  void turn() { driver_.window().show_page(page_kinds()[below(page_kinds().size())].name); }

  void touch_chart() {
    if (auto* canvas = any<ChartCanvas>()) {
      const auto spot = [&] {
        return QPoint{static_cast<int>(below(canvas->width())),
                      static_cast<int>(below(canvas->height()))};
      };
      const QPoint start = spot();
      const QPoint end = below(2) == 0 ? start : spot();
      QTest::mousePress(canvas, Qt::LeftButton, {}, start);
      QTest::mouseMove(canvas, end);
      QTest::mouseRelease(canvas, Qt::LeftButton, {}, end);
    }
  }

  void export_card() {
    const auto* card = any<ResultCard>();
    if (below(3) == 0 && card != nullptr && card->exportable()) {
      card->export_into(driver_.path());
    }
  }

  void dismiss_popups() {
    while (auto* menu = driver_.shown<QMenu>()) {
      menu->close();
    }
    while (auto* dialog = driver_.shown<QDialog>()) {
      dialog->reject();
    }
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
  }

  Driver& driver_;
  std::mt19937 random_;
};

bool same_values(const Chart& a, const Chart& b) {
  const auto same = [](double x, double y) { return x == y || (std::isnan(x) && std::isnan(y)); };
  return std::ranges::equal(a.layers, b.layers, [&](const Layer& one, const Layer& other) {
    return one.name == other.name && std::ranges::equal(one.y.all(), other.y.all(), same);
  });
}

}  // namespace

class RandomActionsTest : public QObject {
  Q_OBJECT

 private slots:
  /// NOISELENS_SEEDS asks for a longer search.
  void nothing_crashes_hangs_or_goes_stale_data() {
    QTest::addColumn<int>("seed");
    for (int seed = 1; seed <= std::max(4, qEnvironmentVariableIntValue("NOISELENS_SEEDS"));
         ++seed) {
      QTest::addRow("seed %d", seed) << seed;
    }
  }

  void nothing_crashes_hangs_or_goes_stale() {
    QFETCH(int, seed);
    Driver driver;
    for (const char* section : {"section_assumed", "section_system", "section_study"}) {
      driver.click(section);
    }
    RandomUser user(driver, seed);
    for (int round = 0; round < 4; ++round) {
      for (int action = 0; action < 50; ++action) {
        user.act();
      }
      // The same noise and system, in a study that is small enough to wait for.
      driver.window().show_page("explore");
      QVERIFY(!driver.document().edit("shrink", [&](Scenario& scenario) {
        scenario.study.trials = 2;
        scenario.study.steps = 20;
        scenario.study.seed += 1;
        scenario.filters = quick_scenario().filters;
      }));
      driver.settle();
      const Scenario& scenario = driver.scenario();
      const std::string text = scenario_text(scenario);
      const Page& page = driver.window().page();
      QVERIFY2(same_values(page.findChild<ChartView*>("rmse")->chart(),
                           rmse_chart(scenario, run_study(scenario))),
               text.c_str());
      QVERIFY2(driver.document().playback().run()->scenario == scenario, text.c_str());
      for (const char* name : {"density", "trajectory", "over-time"}) {
        QVERIFY2(page.findChild<ChartView*>(name)->exportable(), text.c_str());
      }
    }
    // The window closes while a study that would take days is under way.
    driver.document().set("study.trials", 1e9);
    QVERIFY(driver.window().busy());
    driver.window().close();
    driver.answer_box("Discard");
    QVERIFY(!driver.window().isVisible());
  }
};

REGISTER_SUITE(RandomActionsTest);

}  // namespace noiselens::test

#include "random_actions_test.moc"
