#include <numeric>

#include "cases.h"
#include "exact_posteriors.h"
#include "filter/merge_table.h"
#include "noise/catalog.h"
#include "noiselens/filter.h"
#include "noiselens/study.h"
#include "support/suite.h"

namespace noiselens::test {

class GaussianSumTest : public QObject {
  Q_OBJECT

  static Scenario keeping(Scenario scenario, double hypotheses) {
    scenario.filters["gsf"] = {{"hypotheses", hypotheses}};
    return scenario;
  }

  /// The root mean square of the means' errors, in the s.d. of `exact`.
  static double typical_gap(const Estimates& found, const Estimates& exact) {
    double sum = 0;
    for (std::size_t row = 0; row < exact.mean.rows(); ++row) {
      sum += std::pow(found.mean.at(row, 0) - exact.mean.at(row, 0), 2) /
             exact.covariance_at(row, 0, 0);
    }
    return std::sqrt(sum / static_cast<double>(exact.mean.rows()));
  }

  /// A level of 0 that is 20 from row 40 on, with a spike of that size on row 20.
  static Log step_and_spike() {
    Log log{{1}};
    for (int row = 0; row < 80; ++row) {
      log.readings.values.push_back((row >= 40 || row == 20 ? 20 : 0) + std::sin(row * row));
    }
    return log;
  }

  struct Weighted {
    double weight;
    Eigen::VectorXd x;
    Eigen::MatrixXd p;

    [[nodiscard]] Weighted with(const Weighted& other) const {
      const double share = other.weight / (weight + other.weight);
      const Eigen::VectorXd gap = other.x - x;
      return {weight + other.weight, x + share * gap,
              (1 - share) * (p + share * gap.lazyProduct(gap.transpose())) + share * other.p};
    }

    /// w log det P, by elimination.
    [[nodiscard]] double cost() const {
      Eigen::MatrixXd rest = p;
      double sum = 0;
      for (Eigen::Index k = 0; k < p.rows(); ++k) {
        const Eigen::VectorXd column = rest.col(k);
        sum += std::log(column(k));
        rest -= column.lazyProduct(column.transpose()) / column(k);
      }
      return weight * sum;
    }
  };

  static std::pair<std::size_t, std::size_t> cheapest_pair(const std::vector<Weighted>& members) {
    std::map<double, std::pair<std::size_t, std::size_t>> pairs;
    for (std::size_t j = 0; j < members.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        const auto &a = members[i], &b = members[j];
        if (a.weight > 0 && b.weight > 0) {
          pairs[a.with(b).cost() - a.cost() - b.cost()] = {i, j};
        }
      }
    }
    return pairs.begin()->second;
  }

 private slots:
  void with_room_for_every_history_it_is_exact() {
    Cases cases(21);
    for (int i = 0; i < 60; ++i) {
      const int outputs = cases.count(1, 2);
      const bool jumps = i % 3 > 0;
      Scenario scenario{cases.system(cases.count(1, 7), outputs),
                        {{"mixture",
                          {{"weights", List{0.3, 0.7}},
                           {"means", cases.matrix(1, 2, 2).front()},
                           {"variances", List{cases.log_between(1, 100), 0.3}}}}}};
      scenario.system.parameters["jump_rate"] = jumps ? cases.log_between(0.01, 1) : 0;
      scenario.system.parameters["jump_variance"] = cases.log_between(1, 100);
      scenario.study = {.steps = 8 / (outputs + (jumps ? 1 : 0)), .seed = std::uint64_t(i)};
      Log log = simulate(scenario);
      log.readings.values[1] = i % 4 == 0 ? std::nan("") : log.readings.values[1];
      const ExactPosteriors exact = by_enumeration(scenario, log);
      const Estimates filtered = estimate(keeping(scenario, 256), "gsf", log);
      VERIFY_NEAR(largest_gap(filtered, exact.filtered), 0, 1e-6);
      VERIFY_NEAR(largest_gap(estimate(keeping(scenario, 256), "gsf", log, {.smooth = true}),
                              exact.smoothed),
                  0, 1e-5);
      for (std::size_t row = 0; row < log.readings.rows() && i % 4 > 0; ++row) {
        VERIFY_NEAR(filtered.loglik[row], exact.filtered.loglik[row], 1e-7);
        if (outputs == 1) {
          VERIFY_NEAR(filtered.pit.at(row, 0), exact.filtered.pit.at(row, 0), 1e-9);
        }
      }
    }
  }

  void it_follows_a_grid_under_every_family() {
    for (const Description& family : noise_families()) {
      const Noise example(family.name, family.examples());
      Scenario scenario{{"random-walk",
                         {{"q", 0.05},
                          {"jump_rate", 0.06},
                          {"jump_variance", 25.0},
                          {"x0", List{0}},
                          {"P0", 1.0}}},
                        {transformed({family.name, family.examples()}, 0, 1 / example.spread())},
                        {},
                        {},
                        {.steps = 40}};
      constexpr int trials = 4;
      double filtered = 0;
      double smoothed = 0;
      double loglik = 0;
      for (int trial = 0; trial < trials; ++trial) {
        const Log log = simulate(scenario, trial);
        const ExactPosteriors exact = on_a_grid(scenario, log, 0.1);
        const Estimates found = estimate(scenario, "gsf", log, {.smooth = true});
        filtered += typical_gap(estimate(scenario, "gsf", log), exact.filtered) / trials;
        smoothed += typical_gap(found, exact.smoothed) / trials;
        loglik += std::abs(found.summary.loglik - std::reduce(exact.filtered.loglik.begin(),
                                                              exact.filtered.loglik.end())) /
                  trials;
      }
      // One Gaussian is off by about 1 s.d., 1.5 s.d. and 15.
      QVERIFY2(filtered < 0.12 && smoothed < 0.25 && loglik < 0.7,
               qPrintable(QString::asprintf("%s: %g, %g, %g", family.name.c_str(), filtered,
                                            smoothed, loglik)));
    }
  }

  void with_one_hypothesis_it_is_the_moment_filter() {
    Cases cases(22);
    for (const Description& family : noise_families()) {
      const Scenario scenario{.system = cases.system(cases.count(1, 7), 2),
                              .noise = {cases.noise(family)},
                              .study = {.steps = 15}};
      const Log log = simulate(scenario);
      const Estimates found = estimate(keeping(scenario, 1), "gsf", log, {.smooth = true});
      const Estimates moment = estimate(scenario, "moment", log, {.smooth = true});
      VERIFY_NEAR(largest_gap(found, moment), 0, 1e-7);
      VERIFY_NEAR(found.summary.loglik, moment.summary.loglik, 1e-7);
    }
  }

  // Its parts add up to the exact posterior, and merging keeps their moments.
  void a_first_update_has_the_exact_moments() {
    Cases cases(23);
    for (const Description& family : noise_families()) {
      for (int i = 0; i < 20; ++i) {
        const Noise noise(cases.noise(family));
        const double variance = std::pow(noise.spread() * cases.log_between(0.1, 100), 2);
        const double reading =
            noise.quantile(cases.between(0.01, 0.99)) + cases.between(-2, 2) * std::sqrt(variance);
        const System system =
            make_system({"random-walk", {{"q", variance}, {"x0", List{0}}, {"P0", 0.0}}});
        Filter sum("gsf", system, {noise}, {{"hypotheses", 2.0}});
        Filter moment("moment", system, {noise});
        sum.step(reading);
        moment.step(reading);
        VERIFY_NEAR(sum.mean()(0), moment.mean()(0), 1e-7 * std::sqrt(variance));
        VERIFY_NEAR(sum.covariance()(0, 0), moment.covariance()(0, 0), 1e-7 * variance);
      }
    }
  }

  void merges_go_in_the_order_of_runnalls() {
    Cases cases(24);
    for (const int n : {1, 2, 3, 4, 5, 11}) {
      MergeTable table(n, 21);
      for (const std::size_t size : {21, 3, 8}) {
        std::vector<Weighted> members;
        for (std::size_t m = 0; m < size; ++m) {
          const System random = make_system(cases.system(n, 1));
          members.push_back({cases.log_between(1e-4, 1), random.x0, random.P0});
          table.weights[m] = members[m].weight;
          for (int i = 0; i < n; ++i) {
            table.mean(m, i) = random.x0(i);
            for (int j = 0; j <= i; ++j) {
              table.covariance(m, i, j) = random.P0(i, j);
            }
          }
        }
        for (const Merge& merge : table.reduce(size, 1)) {
          QCOMPARE(std::pair(merge.kept, merge.gone), cheapest_pair(members));
          members[merge.kept] = members[merge.kept].with(members[merge.gone]);
          members[merge.gone].weight = 0;
        }
        VERIFY_NEAR(table.mean(0, n - 1), members[0].x(n - 1), 1e-12);
        VERIFY_NEAR(table.covariance(0, n - 1, 0), members[0].p(n - 1, 0), 1e-12);
      }
    }
  }

  void its_smoother_tells_a_step_from_a_spike() {
    const Scenario scenario = load_scenario("steps");
    const Estimates filtered = estimate(scenario, "gsf", step_and_spike());
    QCOMPARE(filtered.outlier.at(20, 0) + filtered.outlier.at(40, 0), 2.0);
    const Estimates smoothed = estimate(scenario, "gsf", step_and_spike(), {.smooth = true});
    for (std::size_t row = 0; row < 80; ++row) {
      VERIFY_NEAR(smoothed.mean.at(row, 0), row >= 40 ? 20 : 0, 0.5);
      QCOMPARE(smoothed.outlier.at(row, 0), row == 20 ? 1.0 : 0.0);
    }
    QCOMPARE(smoothed.summary.outliers, 1);
  }

  void a_jump_as_rare_as_one_in_the_longest_log_is_followed() {
    Scenario scenario = load_scenario("steps");
    for (const double rate : {1e-4, 1e-6, 1e-8}) {
      scenario.system.parameters["jump_rate"] = rate;
      const Estimates smoothed = estimate(scenario, "gsf", step_and_spike(), {.smooth = true});
      VERIFY_NEAR(smoothed.mean.at(38, 0), 0, 0.5);
      VERIFY_NEAR(smoothed.mean.at(40, 0), 20, 0.5);
    }
  }

  void axes_jump_on_their_own() {
    Scenario scenario = load_scenario("steps");
    scenario.system.parameters["axes"] = 2.0;
    scenario.system.parameters["x0"] = List{0, 0};
    Log log{{2}};
    for (const double reading : step_and_spike().readings.column(0)) {
      log.readings.append(std::array{std::sin(1e3 * reading), reading});
    }
    const Estimates smoothed = estimate(scenario, "gsf", log, {.smooth = true});
    VERIFY_NEAR(smoothed.mean.at(40, 1) - smoothed.mean.at(39, 1), 20, 0.7);
    VERIFY_NEAR(smoothed.mean.at(40, 0) - smoothed.mean.at(39, 0), 0, 0.05);
  }

  void a_long_log_is_smoothed_in_blocks_without_a_seam() {
    Scenario scenario = load_scenario("steps");
    scenario.study.steps = 250'000;
    const Log log = simulate(scenario);
    const Estimates whole = estimate(scenario, "gsf", log, {.smooth = true});
    constexpr std::size_t margin = 1000;
    constexpr std::size_t length = 40'000;
    for (std::size_t first = 0; first + length <= log.readings.rows();
         first += length - 2 * margin) {
      const auto part = std::span(log.readings.values).subspan(first, length);
      Scenario from_there = scenario;
      from_there.system.parameters["x0"] = List{log.truth.values[first]};
      const Estimates alone =
          estimate(from_there, "gsf", {{1, {part.begin(), part.end()}}}, {.smooth = true});
      for (std::size_t row = margin; row < length - margin; ++row) {
        VERIFY_NEAR(whole.mean.at(first + row, 0), alone.mean.at(row, 0), 1e-3);
      }
    }
  }

  void it_beats_one_gaussian_where_doubts_last_and_is_honest() {
    for (const char* name : {"steps", "manoeuvres", "half-outliers"}) {
      Scenario scenario = load_scenario(name);
      for (const bool smooth : {false, true}) {
        scenario.study = {.trials = 100, .smooth = smooth, .filters = {"moment", "gsf"}};
        const StudyResult study = run_study(scenario);
        QCOMPARE(study.filters[0].standing, Standing::behind);
        QCOMPARE(study.filters[1].honesty, Honesty::honest);
      }
    }
  }

  void the_two_filter_smoother_takes_every_kinematic_model() {
    const auto changed = [](const char* name, const char* model, const Settings& keys,
                            const Settings& sensor = {}) {
      Scenario scenario = load_scenario(name);
      scenario.system.model = model;
      for (const auto& [key, value] : keys) {
        scenario.system.parameters[key] = value;
      }
      scenario.noise[0].parameters.insert(sensor.begin(), sensor.end());
      scenario.study = {.trials = 20, .filters = {"gsf"}};
      return scenario;
    };
    const char* velocity = "constant-velocity";
    for (Scenario scenario :
         {changed("manoeuvres", velocity, {{"drift", List{0.3, 0.05}}, {"period", 360.0}}),
          changed("manoeuvres", velocity, {{"jump_variance", List{100, 0}}}),
          changed("manoeuvres", velocity, {}, {{"wander", 1.0}, {"wander_time", 10.0}}),
          changed("steps", "constant-acceleration",
                  {{"x0", List{0, 0, 0}}, {"q", 1e-7}, {"jump_variance", 0.01}}),
          changed("anchors", velocity, {{"jump_rate", 0.3}, {"jump_variance", 0.5}})}) {
      const double filtered = run_study(scenario).filters[0].rmse->mean;
      scenario.study.smooth = true;
      const FilterResult smoothed = run_study(scenario).filters[0];
      QVERIFY(smoothed.rmse->mean < 0.75 * filtered);
      QCOMPARE(smoothed.honesty, Honesty::honest);
    }
  }

  void too_many_children_are_refused_with_the_limit() {
    Scenario scenario = keeping(load_scenario("steps"), 256);
    scenario.system = {"random-walk", {{"axes", 4.0}, {"jump_rate", 0.1}}};
    VERIFY_CONTAINS(message_of([&] { estimate(scenario, "gsf", {{4}}); }), "at most 128");
  }
};

REGISTER_SUITE(GaussianSumTest);

}  // namespace noiselens::test

#include "gaussian_sum_test.moc"
