#include "noiselens/clean.h"

#include <algorithm>
#include <numbers>
#include <numeric>

#include "base/text.h"
#include "fit/cleaned.h"
#include "fit/patterns.h"
#include "fit/review.h"
#include "fit/sample.h"
#include "noiselens/estimate.h"
#include "noiselens/study.h"
#include "support/suite.h"

namespace noiselens::test {
namespace {

using Shape = std::function<double(double row)>;

/// A signal under white noise of s.d. 1. A share of the readings are spikes of s.d. 30.
struct Recording {
  std::vector<double> signal;
  Log log{{1}};

  Recording(const Shape& shape, std::size_t rows, double spikes = 0.05, std::uint64_t seed = 1) {
    const Noise noise("mixture", {{"weights", List{1 - spikes, spikes}},
                                  {"means", List{0, 0}},
                                  {"variances", List{1, 900}}});
    log.readings.values = noise.sample(rows, seed);
    for (std::size_t row = 0; row < rows; ++row) {
      signal.push_back(shape(static_cast<double>(row)));
      readings()[row] += signal.back();
    }
  }

  std::vector<double>& readings() { return log.readings.values; }

  [[nodiscard]] double error(std::span<const double> estimates) const {
    double squares = 0;
    for (std::size_t row = 0; row < signal.size(); ++row) {
      squares += std::pow(estimates[row] - signal[row], 2);
    }
    return std::sqrt(squares / static_cast<double>(signal.size()));
  }

  /// That of the rolling median whose window is best in hindsight.
  [[nodiscard]] double least_median_error() const {
    double least = HUGE_VAL;
    for (const std::size_t half : {1, 2, 3, 5, 7, 10, 15, 25, 40}) {
      least = std::min(least, error(rolling_median(log.readings.values, half)));
    }
    return least;
  }

  [[nodiscard]] double coverage(const Cleaned& cleaned) const {
    double inside = 0;
    for (std::size_t row = 0; row < signal.size(); ++row) {
      const double miss = std::abs(cleaned.mean.values[row] - signal[row]);
      inside += miss < 1.96 * cleaned.sd.values[row] ? 1 : 0;
    }
    return inside / static_cast<double>(signal.size());
  }
};

double square_wave(double row) { return std::fmod(row, 240) < 120 ? 0 : 15; }
double triangle_wave(double row) { return 0.4 * std::abs(std::fmod(row, 400) - 200); }
double sine_wave(double row) { return 20 * std::sin(2 * std::numbers::pi * row / 300); }
double steady_level(double /*row*/) { return 50; }

QString found(const Cleaned& cleaned, std::size_t channel = 0) {
  return QString::fromStdString(cleaned.findings.at(channel).description);
}

QString sentences(const std::vector<std::string>& remarks) {
  return QString::fromStdString(join(remarks, " "));
}

}  // namespace

class CleaningTest : public QObject {
  Q_OBJECT

 private slots:
  void steps_stay_sharp_and_spikes_go() {
    for (const std::uint64_t seed : {1, 2, 3}) {
      const Recording recording(square_wave, 1200, 0.05, seed);
      const Cleaned cleaned = clean(recording.log);
      QVERIFY(recording.error(cleaned.mean.values) < 0.6 * recording.least_median_error());
      QVERIFY(recording.coverage(cleaned) > 0.85);
      VERIFY_CONTAINS(found(cleaned), "a level that steps about every 1");
      VERIFY_CONTAINS(found(cleaned), "% spikes");
      QCOMPARE(sentences(cleaned.findings[0].warnings), "");
    }
  }

  // A smoother that follows each hypothesis back carries the turn into the rows before it.
  void the_corners_of_ramps_stay_sharp() {
    const Recording recording(triangle_wave, 1200);
    const Cleaned cleaned = clean(recording.log);
    VERIFY_CONTAINS(found(cleaned), "turns");
    QVERIFY(recording.error(cleaned.mean.values) < 0.25);
    QVERIFY(recording.coverage(cleaned) > 0.85);
  }

  void a_smooth_signal_gets_no_jumps() {
    const Recording recording(sine_wave, 1200);
    const Cleaned cleaned = clean(recording.log);
    VERIFY_CONTAINS(found(cleaned), "a trend that changes smoothly");
    QVERIFY(recording.error(cleaned.mean.values) < 0.8 * recording.least_median_error());
    VERIFY_CONTAINS(sentences(cleaned.findings[0].notes), "a slow error cannot be seen");
    QVERIFY(!sentences(cleaned.findings[0].notes).contains("honest"));
  }

  // Several hypotheses predict better under such noise, with jumps or without.
  void heavy_tails_are_not_taken_for_jumps() {
    for (const char* noise : {"cauchy", "beta-prime"}) {
      Scenario scenario = load_scenario(noise);
      scenario.system = {"constant-velocity", {{"q", 0.01}}};
      scenario.study.steps = 2000;
      const Log log = simulate(scenario);
      VERIFY_CONTAINS(found(clean(log)), "changes smoothly");
      VERIFY_CONTAINS(found(clean({log.readings})), "changes smoothly");
    }
  }

  void a_truth_shows_its_jumps() {
    const auto jumps = [](const Shape& shape, double jitter) {
      Recording recording([&](double row) { return shape(row) / jitter; }, 1200, 1e-9);
      return may_jump(recording.readings());
    };
    QVERIFY(!jumps(sine_wave, 1e-6));
    QVERIFY(!jumps(steady_level, 1));
    QVERIFY(jumps(square_wave, 0.1));
    QVERIFY(jumps(triangle_wave, 0.2));  // whose corners no single row shows
    QVERIFY(jumps([](double row) { return row == 600 ? NAN : 0; }, 1));

    // The third differences of a walk would hide these steps of 5.5 s.d.
    std::vector<double> walk =
        Recording([](double row) { return std::fmod(row, 20) == 0 ? 5.5 : 0; }, 1200, 1e-9)
            .readings();
    std::partial_sum(walk.begin(), walk.end(), walk.begin());
    QVERIFY(may_jump(walk));
  }

  void a_sine_is_smoothed_more_than_its_likelihood_asks() {
    const Recording recording(sine_wave, 2000);
    const Cleaned cleaned = clean(recording.log);
    const Scenario likeliest = clean(recording.log, {.causal = true}).findings[0].scenario;
    QVERIFY(recording.error(cleaned.mean.values) <
            recording.error(cleaned_by(likeliest, "", recording.log, {true}).mean.values));
  }

  void its_scenario_gives_its_result_on_any_number_of_threads() {
    const Recording recording(square_wave, 500);
    const Cleaned cleaned = clean(recording.log, {.threads = 1});
    QVERIFY(clean(recording.log, {.threads = 2}).mean.values == cleaned.mean.values);
    const Estimates again = estimate(cleaned.findings[0].scenario, "", recording.log, {true});
    for (std::size_t row = 0; row < 500; ++row) {
      VERIFY_NEAR(again.mean.at(row, 0), cleaned.mean.values[row], 1e-9);
    }
  }

  void an_error_code_is_ignored_and_named() {
    for (const auto& [code, every] : {std::pair(8190.0, 15U), {-999.9, 3U}, {0.0, 10U}}) {
      Recording recording(steady_level, 60, 0.001);
      for (std::size_t row = 0; row < 60; row += every) {
        recording.readings()[row] = code;
      }
      const Cleaned cleaned = clean(recording.log);
      QVERIFY(recording.error(cleaned.mean.values) < 0.6);
      VERIFY_CONTAINS(found(cleaned),
                      QString::fromStdString(number_text(code)) + " looks like an error code");
      for (std::size_t row = 0; row < 60; row += every) {
        QCOMPARE(cleaned.outlier.values[row], 1.0);
      }
    }
  }

  void a_code_that_lasts_gets_a_warning() {
    Recording recording(steady_level, 300);
    std::fill_n(recording.readings().begin() + 100, 50, -127);
    const Cleaned cleaned = clean(recording.log);
    QVERIFY(recording.error(cleaned.mean.values) < 0.5);
    VERIFY_CONTAINS(sentences(cleaned.findings[0].warnings), "-127 comes in long runs");
  }

  void a_level_that_lasts_is_kept_if_it_is_an_off_or_the_signal_jumps() {
    for (const double level : {0.0, 3.5}) {
      Recording recording(steady_level, 720, 0.001);
      for (std::ptrdiff_t first = 100; first < 720; first += 200) {
        std::fill_n(recording.readings().begin() + first, 20, level);
        std::fill_n(recording.signal.begin() + first, 20, level);
      }
      const auto jumps = level == 0 ? std::nullopt : std::optional(true);
      const Cleaned cleaned = clean(recording.log, {.jumps = jumps});
      QVERIFY(recording.error(cleaned.mean.values) < 0.5);
      VERIFY_CONTAINS(sentences(cleaned.findings[0].warnings), "was taken as a real level");
    }
  }

  void what_no_model_has_gets_a_warning() {
    const auto warnings = [](const Shape& shape, const std::function<double(double)>& sensor) {
      Log log = Recording(shape, 600, 0.001).log;
      std::ranges::transform(log.readings.values, log.readings.values.begin(), sensor);
      return sentences(clean(log).findings[0].warnings);
    };
    const auto beats = [](double row) { return std::fmod(row, 40) < 2 ? 30.0 : 0.0; };
    VERIFY_CONTAINS(warnings(beats, std::identity()), "repeats about every 40 rows");
    const auto two_sensors = [](double row) { return std::sin(row * row) > 0.3 ? 70.0 : 20.0; };
    VERIFY_CONTAINS(warnings(two_sensors, std::identity()), "Two groups of the readings lie 50");
    const auto wrapped = [](double angle) { return std::fmod(angle + 360, 360); };
    VERIFY_CONTAINS(warnings([](double row) { return row; }, wrapped), "their period, 360");

    Recording stuck(sine_wave, 600, 0.001);
    std::fill_n(stuck.readings().begin() + 300, 50, stuck.readings()[300]);
    VERIFY_CONTAINS(sentences(clean(stuck.log).findings[0].warnings),
                    "On rows 301 to 350 the readings do not change");
  }

  void rounded_readings_claim_no_false_precision() {
    Recording coarse([](double row) { return 20 + sine_wave(row) / 10; }, 600, 0.001);
    for (std::size_t row = 0; row < 600; ++row) {
      const double noise = coarse.readings()[row] - coarse.signal[row];
      coarse.readings()[row] = std::round(coarse.signal[row] + noise / 20);
    }
    QVERIFY(coarse.coverage(clean(coarse.log)) > 0.9);

    Log counts{{1, Noise("exponential", {{"rate", 0.7}}).sample(400, 1)}};
    for (double& count : counts.readings.values) {
      count = std::floor(count);
    }
    const Cleaned cleaned = clean(counts);
    QVERIFY(cleaned.sd.values[200] > 0.01);
    VERIFY_CONTAINS(sentences(cleaned.findings[0].notes), "The noise is skewed");
  }

  void a_saturated_level_is_no_error_code() {
    Recording recording([](double row) { return std::min(sine_wave(row), 14.0); }, 900, 0.001);
    const Recording unbounded(sine_wave, 900, 0.001);
    std::ranges::transform(unbounded.log.readings.values, recording.readings().begin(),
                           [](double reading) { return std::min(reading, 14.0); });
    const Cleaned cleaned = clean(recording.log);
    QVERIFY(recording.error(cleaned.mean.values) < 0.5);
    QVERIFY(!found(cleaned).contains("error code"));
    VERIFY_CONTAINS(sentences(cleaned.findings[0].notes), "saturates");
  }

  void a_held_reading_counts_once() {
    Recording recording(steady_level, 1000, 0.001);
    for (std::size_t row = 0; row < 1000; ++row) {
      recording.readings()[row] = recording.readings()[row - row % 5];
    }
    const Cleaned cleaned = clean(recording.log);
    QVERIFY(recording.error(cleaned.mean.values) < 0.25);
    VERIFY_CONTAINS(sentences(cleaned.findings[0].notes), "stands on about 5 rows");
  }

  void the_band_is_wider_where_the_noise_is() {
    Recording recording(steady_level, 1000, 0.001);
    for (std::size_t row = 0; row < 1000; ++row) {
      const double signal = recording.signal[row] = sine_wave(static_cast<double>(row));
      recording.readings()[row] = signal + (recording.readings()[row] - 50) * (row < 500 ? 0.2 : 4);
    }
    const Cleaned cleaned = clean(recording.log);
    QVERIFY(cleaned.sd.values[750] > 5 * cleaned.sd.values[250]);
    QVERIFY(recording.coverage(cleaned) > 0.85);
    QVERIFY(std::reduce(cleaned.outlier.values.begin(), cleaned.outlier.values.end()) < 15);
  }

  void a_heading_crosses_north() {
    Recording recording([](double row) { return 340 + 2 * row; }, 300, 0.001);
    for (double& reading : recording.readings()) {
      reading = std::fmod(reading, 360);
    }
    const Cleaned cleaned = clean(recording.log, {.system = {"", {{"period", 360.0}}}});
    for (std::size_t row = 0; row < 300; ++row) {
      VERIFY_NEAR(cleaned.mean.values[row], 180, 180);
      VERIFY_NEAR(std::remainder(cleaned.mean.values[row] - recording.signal[row], 360), 0, 0.6);
    }
  }

  void readings_that_show_no_noise_are_kept_with_a_note() {
    for (const List& readings : {List(40, 7.25), List{3, 5, 4}, List{2}}) {
      const Cleaned cleaned = clean({{1, readings}});
      for (std::size_t row = 0; row < readings.size(); ++row) {
        VERIFY_NEAR(cleaned.mean.values[row], readings[row], 1e-6);
      }
      VERIFY_CONTAINS(sentences(cleaned.findings[0].notes), "kept as they are");
    }
    VERIFY_CONTAINS(message_of([] { clean({{1, List(9, std::nan(""))}}); }), "no readings");
  }

  void each_channel_gets_its_own_model_and_a_dead_one_none() {
    const Recording steps(square_wave, 800);
    const Recording wave(sine_wave, 800, 0.001, 2);
    Log log{{3}};
    for (std::size_t row = 0; row < 800; ++row) {
      log.readings.append(
          List{steps.log.readings.values[row], 1e-6 * wave.log.readings.values[row], std::nan("")});
    }
    const Cleaned cleaned = clean(log);
    VERIFY_CONTAINS(found(cleaned, 0), "steps");
    VERIFY_CONTAINS(found(cleaned, 1), "smoothly");
    QCOMPARE(found(cleaned, 2), "no readings");
    QVERIFY(steps.error(cleaned.mean.column(0)) < 0.3);
    VERIFY_NEAR(cleaned.mean.at(375, 1), 20e-6, 1e-6);
    QVERIFY(std::isnan(cleaned.mean.at(375, 2)));
  }

  void a_long_log_is_fitted_on_all_its_length() {
    const Recording recording([](double row) { return row < 30000 ? 0 : square_wave(row); }, 45000);
    const Cleaned cleaned = clean(recording.log);
    VERIFY_CONTAINS(found(cleaned), "steps");
    VERIFY_CONTAINS(sentences(cleaned.findings[0].notes), "in stretches from all of the log");
    QVERIFY(recording.error(cleaned.mean.values) < 0.7 * recording.least_median_error());
  }

  void ranges_give_the_position() {
    Scenario scenario = load_scenario("anchors");
    Log log = simulate(scenario);
    const Series truth = std::exchange(log.truth, {});
    const Cleaned cleaned =
        clean(log, {.system = {"", {{"anchors", scenario.system.parameters.at("anchors")}}}});
    QVERIFY(cleaned.is_position);
    double squares = 0;
    for (std::size_t row = 0; row < truth.rows(); ++row) {
      squares += std::pow(std::hypot(cleaned.mean.at(row, 0) - truth.at(row, 0),
                                     cleaned.mean.at(row, 1) - truth.at(row, 1)),
                          2);
    }
    QVERIFY(std::sqrt(squares / static_cast<double>(truth.rows())) < 0.1);
  }

  void a_blocked_anchor_shows_in_its_residuals_despite_a_wander() {
    Scenario scenario = load_scenario("anchors");
    scenario.noise = {{"gaussian", {{"variance", 0.0025}}}};
    Log log = simulate(scenario);
    for (std::size_t row = 100; row < 200; ++row) {
      log.readings.values[4 * row + 2] += 1;
    }
    scenario.noise[0].parameters["wander"] = 0.3;
    QVERIFY(cleaned_by(scenario, "", log, {true}).residual.at(150, 2) > 0.4);
  }

  // Each anchor is blocked in turn, by a detour that grows and fades.
  void ranges_with_long_bursts_keep_a_little_wander_and_their_hypotheses() {
    Scenario scenario = load_scenario("anchors");
    scenario.noise = {{"gaussian", {{"variance", 0.0025}}}};
    scenario.study.steps = 400;
    Log log = simulate(scenario);
    for (std::size_t row = 0; row < 400; ++row) {
      for (std::size_t anchor = 0; anchor < 4; ++anchor) {
        const double phase = static_cast<double>(row) / 15 + 1.6 * static_cast<double>(anchor);
        log.readings.values[4 * row + anchor] += std::max(3 * std::sin(phase) - 1.5, 0.0);
      }
    }
    const Cleaned cleaned =
        clean(log, {.system = {"", {{"anchors", scenario.system.parameters.at("anchors")}}}});
    const double wander = Noise(cleaned.findings[0].scenario.noise[0]).sensor().wander;
    QVERIFY(wander > 0 && wander < 0.05);
    for (std::size_t row = 0; row < 400; ++row) {
      QVERIFY(std::hypot(cleaned.mean.at(row, 0) - log.truth.at(row, 0),
                         cleaned.mean.at(row, 1) - log.truth.at(row, 1)) < 0.2);
    }
  }

  void a_result_that_strays_from_the_readings_is_warned_of() {
    const Log log = Recording(steady_level, 200).log;
    const Cleaned cleaned = clean(log);
    Channel channel;
    channel.ruler.unit = 1;
    const auto warnings = [&](std::size_t first, std::size_t count) {
      Cleaned astray = cleaned;
      std::fill_n(&astray.residual.values[first], count, 100);
      std::fill_n(&astray.outlier.values[first], count, 1);
      return sentences(Review(astray, log, {&channel, 1}).warnings());
    };
    QCOMPARE(warnings(50, 3), "");
    VERIFY_CONTAINS(warnings(50, 30), "far from most of the readings");
    VERIFY_CONTAINS(warnings(0, 150), "were taken for outliers");
  }

  void a_rhythm_is_found_late_in_a_long_log() {
    const Log log = Recording(steady_level, 60'000, 0.001).log;
    Cleaned cleaned = cleaned_by({{"random-walk", {{"q", 1e-6}}}, {{"cauchy"}}}, "", log, {true});
    Channel channel;
    channel.ruler.unit = 1;
    QCOMPARE(sentences(Review(cleaned, log, {&channel, 1}).warnings()), "");
    for (std::size_t row = 52'000; row < 60'000; row += 40) {
      cleaned.residual.values[row] += 30;
    }
    VERIFY_CONTAINS(sentences(Review(cleaned, log, {&channel, 1}).warnings()),
                    "repeats about every 40 rows");
  }

  void it_can_be_cancelled() {
    const std::stop_source source;
    const CleanOptions options{.stop = source.get_token(),
                               .progress = [&](double /*done*/) { source.request_stop(); }};
    QVERIFY_THROWS_EXCEPTION(Cancelled, clean(Recording(sine_wave, 500).log, options));
  }
};

REGISTER_SUITE(CleaningTest);

}  // namespace noiselens::test

#include "cleaning_test.moc"
