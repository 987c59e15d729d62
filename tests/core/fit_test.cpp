#include "noiselens/fit.h"

#include <algorithm>

#include "base/text.h"
#include "fit/noise_form.h"
#include "noise/catalog.h"
#include "noiselens/study.h"
#include "noiselens/system.h"
#include "support/suite.h"

namespace noiselens::test {
namespace {

Scenario walk(const NoiseSpec& noise, std::int64_t rows = 1500) {
  return {.system = {"random-walk", {{"q", 0.02}}}, .noise = {noise}, .study = {.steps = rows}};
}

Log without_truth(Log log) {
  log.truth = {};
  return log;
}

QString notes_of(const FitResult& result) {
  return QString::fromStdString(join(result.notes, " "));
}

NoiseSpec spiky() {
  return {"mixture",
          {{"weights", List{0.9, 0.1}}, {"means", List{0, 8}}, {"variances", List{1, 100}}}};
}

}  // namespace

class FitTest : public QObject {
  Q_OBJECT

 private slots:
  // The most likely member of the right family must be at least as likely as the true noise.
  void with_truth_each_family_is_recovered() {
    for (const Description& family : noise_families()) {
      const Scenario truth = walk(transformed({family.name, family.examples()}, 3, 0.7));
      const Log log = simulate(truth);
      const FitResult found = fit({{"random-walk"}, {}}, log, {.family = family.name});
      const Noise noise(truth.noise[0]);
      double loglik = 0;
      for (std::size_t row = 0; row < log.readings.rows(); ++row) {
        loglik -= noise.cost(log.readings.at(row, 0) - log.truth.at(row, 0)).r;
      }
      QVERIFY(found.used_truth);
      QVERIFY2(found.ranking[0].loglik > loglik - 2, family.name.c_str());
      VERIFY_NEAR(std::log(number(found.scenario.system.parameters, "q") / 0.02), 0, 0.6);
    }
  }

  void without_truth_the_filter_is_as_good_as_the_true_one() {
    for (const char* name : {"gaussian", "bimodal", "gamma", "impulsive", "cauchy", "levy"}) {
      const NoiseSpec noise = load_scenario(name).noise[0];
      const Scenario truth = walk(transformed(noise, -main_mode(Noise(noise)), 1), 1000);
      const Log log = simulate(truth);
      const FitResult found = fit({{"random-walk"}, {}}, without_truth(log));
      QVERIFY2(*estimate(found.scenario, "moment", log).summary.rmse <
                   1.15 * *estimate(truth, "moment", log).summary.rmse,
               name);
      VERIFY_NEAR(main_mode(Noise(found.scenario.noise[0])), 0, 1e-4);
      VERIFY_CONTAINS(notes_of(found), "pinned at 0");
      QVERIFY(!notes_of(found).contains("autocorrelated"));
      QCOMPARE(found.ranking.size(), 13U);
      QVERIFY(std::ranges::is_sorted(found.ranking, {}, &Candidate::bic));
    }
  }

  void axes_in_different_units_each_get_their_process_noise() {
    const Scenario truth{
        .system = {"random-walk", {{"axes", 2.0}, {"q", 1e-4}, {"q_scales", List{1, 9e4}}}},
        .noise = {{"gaussian", {{"variance", 0.01}}}, {"gaussian", {{"variance", 100.0}}}},
        .study = {.steps = 1500}};
    for (const Log& log : {simulate(truth), without_truth(simulate(truth))}) {
      const FitResult found =
          fit({{"random-walk", {{"axes", 2.0}}}, {}}, log, {.family = "gaussian"});
      const Eigen::MatrixXd q = make_system(found.scenario.system).Q;
      VERIFY_NEAR(std::log(q(0, 0) / 1e-4), 0, 0.5);
      VERIFY_NEAR(std::log(q(1, 1) / 9), 0, 0.5);
    }
    VERIFY_CONTAINS(message_of([] {
                      make_system({"random-walk", {{"q_scales", List{1, 2}}}});
                    }),
                    "system.q_scales has 2 entries, but must have 1");
  }

  void bic_prefers_the_simplest_family_that_fits() {
    const auto best = [](const NoiseSpec& noise) {
      return fit({{"random-walk"}, {}}, simulate(walk(noise))).ranking[0].label;
    };
    QCOMPARE(best({"gaussian", {{"variance", 2.0}}}), "gaussian");
    QCOMPARE(best({"exponential", {{"rate", 2.0}}}), "exponential");
    QCOMPARE(best(spiky()), "mixture-2");
  }

  void units_and_threads_change_nothing() {
    const Log log = without_truth(simulate(walk(spiky(), 500)));
    Log tiny = log;
    for (double& reading : tiny.readings.values) {
      reading = 1e-9 * (reading + 1000);
    }
    const Scenario start{{"random-walk"}, {}};
    const FitResult one = fit(start, log, {.family = "mixture", .threads = 1});
    QVERIFY(fit(start, log, {.family = "mixture", .threads = 2}).scenario == one.scenario);
    const FitResult scaled = fit(start, tiny, {.family = "mixture"});
    VERIFY_NEAR(Noise(scaled.scenario.noise[0]).spread() / Noise(one.scenario.noise[0]).spread(),
                1e-9, 1e-11);
    VERIFY_NEAR(number(scaled.scenario.system.parameters, "q") /
                    number(one.scenario.system.parameters, "q"),
                1e-18, 3e-20);
  }

  void each_output_gets_its_own_noise_and_q_is_scaled() {
    const Rows identity{{1, 0}, {0, 1}};
    Scenario truth{{"",
                    {{"A", identity},
                     {"C", identity},
                     {"Q", Rows{{0.1, 0}, {0, 0.4}}},
                     {"x0", List{0, 0}},
                     {"P0", 1.0}}},
                   {{"laplace", {{"scale", 0.5}}}, {"laplace", {{"scale", 4.0}}}}};
    truth.study.steps = 2000;
    Scenario start{truth.system, {}};
    start.system.parameters["Q"] = Rows{{1e3, 0}, {0, 4e3}};
    const Scenario found =
        fit(start, without_truth(simulate(truth)), {.family = "laplace"}).scenario;
    VERIFY_NEAR(number(found.noise[0].parameters, "scale"), 0.5, 0.05);
    VERIFY_NEAR(number(found.noise[1].parameters, "scale"), 4, 0.4);
    VERIFY_NEAR(std::get<Rows>(found.system.parameters.at("Q"))[1][1], 0.4, 0.1);
  }

  void quantised_readings_collapse_nothing() {
    Scenario still = walk({"gaussian", {{"variance", 0.1}}}, 600);
    still.system.parameters["q"] = 0.0;
    Log log = simulate(still);
    for (double& reading : log.readings.values) {
      reading = std::round(reading);
    }
    for (const Log& each : {log, without_truth(log)}) {
      const FitResult found = fit({{"random-walk"}, {}}, each);
      for (const Candidate& candidate : found.ranking) {
        QVERIFY2(core_width(Noise(candidate.noise[0])) > 0.49, candidate.label.c_str());
      }
      VERIFY_CONTAINS(notes_of(found), "steps of 1");
    }
  }

  void correlated_errors_are_warned_of() {
    Log log = simulate(walk({"gaussian", {{"variance", 1.0}}}));
    double error = 0;
    for (std::size_t row = 0; row < log.readings.rows(); ++row) {
      error = 0.8 * error + log.readings.at(row, 0) - log.truth.at(row, 0);
      log.readings.values[row] = log.truth.at(row, 0) + error;
    }
    VERIFY_CONTAINS(notes_of(fit({{"random-walk"}, {}}, log, {.family = "gaussian"})),
                    "autocorrelated");
  }

  void with_truth_the_gain_and_the_wander_are_found_and_the_band_holds() {
    Scenario truth = walk(
        {"gaussian", {{"variance", 0.25}, {"gain", 1.2}, {"wander", 1.0}, {"wander_time", 20.0}}},
        4000);
    truth.system.parameters["q"] = 0.5;
    const FitResult found = fit({{"random-walk"}, {}}, simulate(truth), {.family = "gaussian"});
    const Sensor sensor = Noise(found.scenario.noise[0]).sensor();
    VERIFY_NEAR(sensor.gain, 1.2, 0.03);
    VERIFY_NEAR(sensor.wander, 1, 0.25);
    truth.study.seed = 2;
    const Log later = simulate(truth);
    for (const bool smooth : {false, true}) {
      VERIFY_NEAR(*estimate(found.scenario, "", later, {smooth}).summary.coverage, 0.95, 0.04);
    }
  }

  void a_formulas_q_is_fitted() {
    Scenario truth = load_scenario("pendulum");
    truth.study.steps = 8000;
    Scenario start{truth.system, {}};
    start.system.parameters.erase("q");
    const Scenario found =
        fit(start, without_truth(simulate(truth)), {.family = "mixture-2"}).scenario;
    VERIFY_NEAR(std::log(number(found.system.parameters, "q") / 0.02), 0, 0.5);
    VERIFY_NEAR(list(found.noise[0].parameters, "weights")[0], 0.85, 0.05);
  }

  void hopeless_logs_get_a_reason() {
    const auto refusal = [](const Log& log, const std::string& family = "") {
      return message_of([&] { fit({{"random-walk"}, {}}, log, {.family = family}); });
    };
    const Log noisy = simulate(walk(spiky(), 50));
    VERIFY_CONTAINS(refusal({{1, List(50, 2.5)}}), "constant");
    VERIFY_CONTAINS(refusal({{1, {1, 2, 4}}}), "at least 20");
    VERIFY_CONTAINS(refusal({.readings = noisy.readings, .truth = noisy.readings}), "no noise");
    VERIFY_CONTAINS(refusal({noisy.readings, List(50, 1.0)}), "time never advances");
    VERIFY_CONTAINS(refusal(noisy, "laplas"), "laplace");
  }

  void it_reports_progress_and_can_be_cancelled() {
    std::stop_source source;
    double share = 0;
    const FitOptions options{.stop = source.get_token(), .progress = [&](double done) {
                               share = done;
                               source.request_stop();
                             }};
    QVERIFY_THROWS_EXCEPTION(Cancelled,
                             fit({{"random-walk"}, {}}, simulate(walk(spiky())), options));
    QVERIFY(share > 0 && share < 1);
  }
};

REGISTER_SUITE(FitTest);

}  // namespace noiselens::test

#include "fit_test.moc"
