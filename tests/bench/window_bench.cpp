// Times the real window, from input to pixels. It needs a display.

#include <QApplication>
#include <QElapsedTimer>
#include <QEventLoop>
#include <QProcess>
#include <QSettings>
#include <QSlider>
#include <QTemporaryDir>
#include <QTimer>
#include <algorithm>
#include <cstdio>
#include <ctime>

#include "ui/widgets/chart_view.h"
#include "ui/widgets/slider_box.h"
#include "ui/window/main_window.h"

namespace noiselens {
namespace {

constexpr const char* first_chart_flag = "--first-chart";

double milliseconds(const QElapsedTimer& timer) {
  return static_cast<double>(timer.nsecsElapsed()) / 1e6;
}

double processor_ms(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return static_cast<double>(now.tv_sec) * 1e3 + static_cast<double>(now.tv_nsec) / 1e6;
}

void handle_events_for(int duration_ms) {
  QEventLoop loop;
  QTimer::singleShot(duration_ms, Qt::PreciseTimer, &loop, &QEventLoop::quit);
  loop.exec();
}

void handle_events_until(const std::function<bool()>& condition) {
  while (!condition()) {
    QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
  }
}

void print_figure(const char* name, std::vector<double> values, const char* unit,
                  const char* target) {
  std::sort(values.begin(), values.end());
  std::printf("%-44s %8.1f %8.1f %8.1f  %-6s %s\n", name, values[values.size() / 2], values.front(),
              values.back(), unit, target);
}

/// Counts the paints of a chart that show an up-to-date result.
class PaintCounter : public QObject {
 public:
  PaintCounter(const MainWindow& window, const char* name)
      : view(*window.findChild<ChartView*>(name)) {
    connect(&view.canvas(), &ChartCanvas::painted, this,
            [this] { count += view.exportable() ? 1 : 0; });
  }

  const ChartView& view;
  int count = 0;
};

int show_first_chart() {
  MainWindow window;
  const PaintCounter density(window, "density");
  window.show();
  handle_events_until([&] { return density.count > 0; });
  std::puts("painted");
  std::fflush(stdout);
  return 0;
}

void time_start() {
  std::vector<double> times;
  for (int i = 0; i < 7; ++i) {
    QProcess child;
    QElapsedTimer timer;
    timer.start();
    child.start(QCoreApplication::applicationFilePath(), {first_chart_flag});
    if (!child.waitForReadyRead()) {
      qFatal("the window did not start");
    }
    times.push_back(milliseconds(timer));
    child.waitForFinished();
  }
  print_figure("start to first chart", times, "ms", "under 500");
}

/// `name` is that of a built-in scenario whose noise is a mixture.
void time_slider(MainWindow& window, const char* name) {
  window.document().open(load_scenario(name));
  handle_events_for(100);
  handle_events_until([&] { return !window.busy(); });
  window.document().playback().set_playing(false);
  window.document().playback().set_step(100);
  QSlider& slider = *window.findChild<SliderBox*>("noise.variances.1")->slider();
  const int start = slider.value();
  std::vector<double> redrawn;
  std::vector<double> first_bands;
  std::vector<double> finished;
  std::vector<double> work;
  for (int move = 1; move <= 21; ++move) {
    handle_events_for(50);
    const PaintCounter density(window, "density");
    const PaintCounter trajectory(window, "trajectory");
    PaintCounter rmse(window, "rmse");
    QElapsedTimer timer;
    const auto when = [&](const std::function<bool()>& condition) {
      handle_events_until(condition);
      return milliseconds(timer);
    };
    const double work_before = processor_ms(CLOCK_THREAD_CPUTIME_ID);
    timer.start();
    slider.setValue(start - 3 * move);
    redrawn.push_back(when([&] { return density.count > 0 && trajectory.count > 0; }));
    first_bands.push_back(when([&] { return rmse.count > 0; }));
    handle_events_until([&] { return !window.busy(); });
    rmse.count = 0;
    rmse.view.canvas().update();
    finished.push_back(when([&] { return rmse.count > 0; }));
    work.push_back(processor_ms(CLOCK_THREAD_CPUTIME_ID) - work_before);
  }
  slider.setValue(start);
  std::printf("%s\n", name);
  print_figure("  slider to density and trajectory", redrawn, "ms", "at most 50");
  print_figure("  slider to first RMSE bands", first_bands, "ms", "at most 100");
  print_figure("  slider to 200 trials", finished, "ms", "at most 500");
  print_figure("    of which on the window's thread", work, "ms", "");
}

void time_playback(MainWindow& window) {
  Playback& playback = window.document().playback();
  window.document().set("study.trials", 1e8);
  handle_events_until([&] { return playback.run() != nullptr; });
  for (const double speed : {1.0, 2.0}) {
    std::vector<double> rates;
    std::vector<double> work;
    playback.set_speed(speed);
    for (int round = 0; round < 3; ++round) {
      playback.set_step(1);
      playback.set_playing(true);
      const PaintCounter trajectory(window, "trajectory");
      const double work_before = processor_ms(CLOCK_THREAD_CPUTIME_ID);
      QElapsedTimer timer;
      timer.start();
      handle_events_for(2000);
      rates.push_back(1e3 * trajectory.count / milliseconds(timer));
      work.push_back((processor_ms(CLOCK_THREAD_CPUTIME_ID) - work_before) / trajectory.count);
    }
    print_figure(
        speed == 1 ? "playback during a study, speed 1" : "playback during a study, speed 2", rates,
        "fps", "at least 30");
    print_figure("  the window's thread in a frame", work, "ms", "");
  }
  playback.set_playing(false);
  window.document().history().undo();
}

void time_idle(MainWindow& window) {
  handle_events_until([&] { return !window.busy(); });
  handle_events_for(500);
  std::vector<double> shares;
  for (int round = 0; round < 3; ++round) {
    const double before = processor_ms(CLOCK_PROCESS_CPUTIME_ID);
    handle_events_for(1000);
    shares.push_back((processor_ms(CLOCK_PROCESS_CPUTIME_ID) - before) / 10);
  }
  print_figure("idle", shares, "% CPU", "none");
}

int time_window() {
  std::printf("%-44s %8s %8s %8s  %-6s %s\n", "window, 1600x900", "median", "least", "most", "",
              "target");
  time_start();
  MainWindow window;
  window.document().playback().set_playing(false);
  window.setGeometry(0, 0, 1600, 900);
  window.show();
  handle_events_until([&] { return !window.busy(); });
  for (const char* name :
       {"steps", "manoeuvres", "half-outliers", "anchors", "pendulum", "impulsive"}) {
    time_slider(window, name);
  }
  time_playback(window);
  time_idle(window);
  return 0;
}

}  // namespace
}  // namespace noiselens

int main(int argc, char** argv) {
  const QApplication application(argc, argv);
  const QTemporaryDir settings;
  QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, settings.path());
  return QApplication::arguments().contains(noiselens::first_chart_flag)
             ? noiselens::show_first_chart()
             : noiselens::time_window();
}
