#include "cases.h"
#include "filter/catalog.h"
#include "noiselens/filter.h"
#include "noiselens/study.h"
#include "support/suite.h"

namespace noiselens::test {

class RangeTest : public QObject {
  Q_OBJECT

  static inline const Rows square{{0, 0}, {20, 0}, {20, 15}, {0, 15}};

  /// It has no start, and one range in ten is far too long.
  static Scenario among(const Rows& anchors) {
    return {{"constant-velocity", {{"q", 0.05}, {"dt", 0.1}, {"anchors", anchors}}},
            {{"mixture",
              {{"weights", List{0.1, 0.9}}, {"means", List{3, 0}}, {"variances", List{9, 0.01}}}}}};
  }

  static List walk(int row) { return {4 + 0.05 * row, 5 + std::sin(0.02 * row), 1.2}; }

  /// Ranges along `path`, with errors of about 0.1. The truth has two axes.
  static Log ranged(const Rows& anchors, const std::function<List(int)>& path = walk) {
    Log log{.readings = {anchors.size()}, .truth = {2}};
    for (int row = 0; row < 200; ++row) {
      const List place = path(row);
      log.truth.append(std::span(place).first(2));
      for (const List& anchor : anchors) {
        const auto count = static_cast<double>(log.readings.values.size());
        log.readings.values.push_back(std::hypot(place[0] - anchor[0], place[1] - anchor[1],
                                                 anchor.size() == 3 ? place[2] - anchor[2] : 0) +
                                      0.14 * std::sin(count * count));
      }
    }
    return log;
  }

  static double worst_error(const Estimates& found, const Log& log, std::size_t first = 0,
                            std::size_t end = 200) {
    double worst = found.mean.rows() < end ? HUGE_VAL : 0;
    for (std::size_t row = first; row < end && worst < HUGE_VAL; ++row) {
      const double error = std::hypot(found.mean.at(row, 0) - log.truth.at(row, 0),
                                      found.mean.at(row, 1) - log.truth.at(row, 1));
      worst = error <= worst ? worst : error;
    }
    return worst;
  }

  static QString warning(const Scenario& scenario, const Log& log) {
    const std::vector<std::string> warnings = estimate(scenario, "moment", log).summary.warnings;
    return warnings.empty() ? QString() : QString::fromStdString(warnings.front());
  }

 private slots:
  void a_range_is_the_extended_kalman_update() {
    Filter filter(
        "kf",
        make_system({"random-walk", {{"anchors", Rows{{1, 1}}}, {"x0", List{4, 5}}, {"P0", 3.0}}}),
        {Noise("gaussian", {{"variance", 1.0}})});
    filter.step(10.0);  // 5 too long, along (0.6, 0.8), with the gain 4 / 5
    VERIFY_NEAR(filter.mean()(0), 4 + 4 * 0.6, 1e-12);
    VERIFY_NEAR(filter.mean()(1), 5 + 4 * 0.8, 1e-12);
    VERIFY_NEAR(filter.covariance()(0, 1), -3.2 * 0.6 * 0.8, 1e-12);
    filter.move_anchor(0, std::array{0.0, 8.2});
    filter.update(std::array{6.4});
    VERIFY_NEAR(filter.mean()(0), 6.4, 1e-12);
  }

  void it_finds_its_start_among_outliers() {
    Cases cases(41);
    for (int i = 0; i < 40; ++i) {
      const List origin = cases.matrix(1, 2, 40).front();
      Log log = ranged(square, [&](int row) {
        return List{origin[0] + walk(row)[0], origin[1] + walk(row)[1]};
      });
      for (int outlier = 0; outlier < 3; ++outlier) {
        log.readings.values[cases.count(0, 11)] += cases.between(2, 12);
      }
      for (const char* filter : {"moment", "gsf"}) {
        VERIFY_NEAR(worst_error(estimate(among(square), filter, log), log, 20), 0, 0.6);
        VERIFY_NEAR(worst_error(estimate(among(square), filter, log, {.smooth = true}), log), 0,
                    0.6);
      }
    }
  }

  void every_filter_and_its_smoother_take_ranges() {
    Scenario scenario = among(square);
    scenario.noise = {{"student-t", {{"scale", 0.1}, {"dof", 5.0}}}};
    Log log = ranged(square);
    std::fill_n(log.readings.values.begin(), 3 * 4, std::nan(""));
    for (const Description& kind : filter_kinds()) {
      const Estimates smoothed = estimate(scenario, kind.name, log, {.smooth = true});
      QVERIFY2(worst_error(smoothed, log) < 0.25, kind.name.c_str());
      VERIFY_NEAR(smoothed.mean.at(0, 2), 0.5, 3 * std::sqrt(smoothed.covariance_at(0, 2, 2)));
    }
  }

  void a_lost_track_is_found_again_and_smoothed_from_where_it_was_lost() {
    for (int moved = 100; moved < 106; ++moved) {
      const Log log = ranged(square, [moved](int row) {
        return List{walk(row)[0] - (row < moved ? 0 : 7), walk(row)[1] + (row < moved ? 0 : 6)};
      });
      for (const char* filter : {"moment", "gsf"}) {
        const Estimates filtered = estimate(among(square), filter, log);
        QCOMPARE(filtered.summary.events.restarts, 1);
        VERIFY_NEAR(worst_error(filtered, log, 120), 0, 0.3);
        VERIFY_NEAR(worst_error(estimate(among(square), filter, log, {.smooth = true}), log), 0,
                    0.3);
      }
    }
  }

  void a_blocked_anchor_is_flagged_and_no_lost_track() {
    Log log = ranged(square);
    for (std::size_t row = 50; row < 150; ++row) {
      log.readings.values[row * 4 + 2] += 4;
    }
    const Estimates found = estimate(among(square), "moment", log);
    QCOMPARE(found.summary.events.restarts, 0);
    QCOMPARE(found.summary.outliers, 100);
    VERIFY_NEAR(worst_error(found, log, 10), 0, 0.3);
  }

  void too_few_anchors_and_a_mirror_image_are_told() {
    const auto told = [](const Rows& anchors) { return warning(among(anchors), ranged(anchors)); };
    QCOMPARE(told(square), "");
    VERIFY_CONTAINS(told({{0, 0}}), "too few anchors");
    VERIFY_CONTAINS(told({{0, 0}, {20, 0}}), "mirror image");
    VERIFY_CONTAINS(told({{0, 0}, {10, 0.01}, {20, 0}}), "on one line");
    VERIFY_CONTAINS(told({{0, 0, 3}, {20, 0, 3}, {20, 15, 3}, {0, 15, 3}}), "system.height");

    Log silent = ranged(square);
    for (std::size_t i = 0; i < silent.readings.values.size(); ++i) {
      silent.readings.values[i] = i % 4 == 0 ? silent.readings.values[i] : std::nan("");
    }
    VERIFY_CONTAINS(warning(among(square), silent), "too few anchors");

    Log shaded = ranged(square);
    for (std::size_t i = 200; i < 600; ++i) {
      shaded.readings.values[i] = i % 4 < 2 ? shaded.readings.values[i] : std::nan("");
    }
    VERIFY_CONTAINS(warning(among(square), shaded), "Around range 250 of the log, too few anchors");
  }

  void a_given_start_chooses_between_mirror_images() {
    const Rows line{{0, 0}, {10, 0}, {20, 0}};
    Scenario scenario = among(line);
    scenario.system.parameters["x0"] = List{4, 5, 0, 0};
    scenario.system.parameters["P0"] = 0.25;
    const Log log = ranged(line);
    QCOMPARE(warning(scenario, log), "");
    VERIFY_NEAR(worst_error(estimate(scenario, "moment", log), log), 0, 0.4);
  }

  void the_height_is_known_or_estimated() {
    const Rows anchors{{0, 0, 0}, {20, 0, 8}, {20, 15, 0}, {0, 15, 8}, {8, 6, 9}};
    const Log log = ranged(anchors);
    Scenario scenario = among(anchors);
    const Estimates free = estimate(scenario, "moment", log, {.smooth = true});
    QCOMPARE(free.mean.width, 6U);
    VERIFY_NEAR(free.mean.at(100, 2), 1.2, 0.15);
    scenario.system.parameters["height"] = 1.2;
    const Estimates known = estimate(scenario, "moment", log, {.smooth = true});
    QCOMPARE(known.mean.width, 4U);
    VERIFY_NEAR(worst_error(known, log), 0, 0.15);
  }

  void anchors_on_the_rows_give_what_the_scenarios_do() {
    Scenario fixed = among(square);
    fixed.system.parameters["x0"] = List{4, 5, 0, 0};
    fixed.system.parameters["P0"] = 1.0;
    Log wide = ranged(square);
    Log tall{.readings = {1, wide.readings.values}, .anchors = {2}};
    for (int row = 0; row < 200; ++row) {
      wide.time.push_back(0.1 * row);
      for (int source = 0; source < 4; ++source) {
        tall.time.push_back(0.1 * row);
        tall.source.push_back(source);
        tall.anchors.append(square[source]);
      }
    }
    Scenario by_row = fixed;
    by_row.system.parameters.erase("anchors");
    by_row.system.parameters["axes"] = 2.0;
    for (const char* filter : {"kf", "moment", "gsf"}) {
      const Estimates expected = estimate(fixed, filter, wide);
      const Estimates found = estimate(by_row, filter, tall);
      VERIFY_NEAR(found.mean.at(799, 0), expected.mean.at(199, 0), 1e-4);
      VERIFY_NEAR(found.summary.loglik, expected.summary.loglik, 0.05);
    }
    by_row.system.parameters.erase("x0");
    by_row.system.parameters.erase("P0");
    VERIFY_NEAR(estimate(by_row, "moment", tall, {.smooth = true}).mean.at(0, 1), 5, 0.15);
    tall.anchors.values[15] = std::nan("");
    VERIFY_CONTAINS(message_of([&] { estimate(by_row, "moment", tall); }), "row 8");
  }

  void far_satellites_cost_no_digits() {
    const Rows sky{{2e7, 0, 1e7}, {-1e7, 1.5e7, 1.2e7}, {-1e7, -1.5e7, 1e7}, {0, 1e6, 2.2e7}};
    const Log log = ranged(sky);
    VERIFY_NEAR(worst_error(estimate(among(sky), "moment", log, {.smooth = true}), log), 0, 0.2);
  }

  void a_study_of_ranges_is_honest() {
    Scenario scenario = load_scenario("anchors");
    scenario.study = {.trials = 40, .filters = {"kf", "moment", "gsf"}};
    const StudyResult study = run_study(scenario);
    QCOMPARE(study.filters[1].honesty, Honesty::honest);
    QCOMPARE(study.filters[2].honesty, Honesty::honest);
    QVERIFY(study.filters[1].gain->mean > 0.4);
  }
};

REGISTER_SUITE(RangeTest);

}  // namespace noiselens::test

#include "range_test.moc"
