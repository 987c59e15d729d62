#include <algorithm>

#include "cases.h"
#include "noise/catalog.h"
#include "support/suite.h"

namespace noiselens::test {

/// Most of these run on every family, with parameters from all over their sliders.
class NoiseTest : public QObject {
  Q_OBJECT

  static void add_random_noises(int each) {
    QTest::addColumn<int>("family");
    QTest::addColumn<int>("seed");
    for (int family = 0; family < std::ssize(noise_families()); ++family) {
      for (int seed = 0; seed < each; ++seed) {
        QTest::addRow("%s %d", noise_families()[family].name.c_str(), seed) << family << seed;
      }
    }
  }

  /// An edge is moved to 0, where doubles can resolve a pole.
  static NoiseSpec fetched_spec() {
    QFETCH(int, family);
    QFETCH(int, seed);
    const NoiseSpec spec = Cases(100 * family + seed).noise(noise_families()[family]);
    const double edge = Noise(spec).support().lower;
    return transformed(spec, std::isfinite(edge) ? -edge : 0, 1);
  }

 private slots:
  // The values are from scipy.stats 1.10.
  void parameters_mean_what_they_do_in_scipy() {
    struct Reference {
      NoiseSpec spec;
      double v;
      double pdf;
      double cdf;
    };
    const std::vector<Reference> references{
        {{"gaussian", {{"mean", 1.0}, {"variance", 4.0}}}, 2.5, 0.150568716077, 0.773372647623},
        {{"skew-normal", {{"location", 1.0}, {"scale", 2.0}, {"shape", -4.0}}},
         0.5,
         0.325321188544,
         0.787091411481},
        {{"gamma", {{"location", -1.0}, {"scale", 2.0}, {"shape", 0.7}}},
         0.5,
         0.198352445009,
         0.677139833377},
        {{"beta-prime", {{"scale", 2.0}, {"alpha", 3.0}, {"beta", 1.5}}},
         2.5,
         0.133363816491,
         0.285322359396},
        {{"exponential", {{"location", 1.0}, {"rate", 4.0}}}, 1.5, 0.541341132946, 0.864664716763},
        {{"cauchy", {{"location", 1.0}, {"scale", 2.0}}}, -2.5, 0.0391766013765, 0.165249340539},
        {{"levy", {{"location", 1.0}, {"scale", 2.0}}}, 2.5, 0.157673431879, 0.24821307899},
        {{"laplace", {{"location", 1.0}, {"scale", 2.0}}}, 2.5, 0.118091638185, 0.763816723629},
        {{"student-t", {{"scale", 2.0}, {"dof", 2.5}}}, -2.5, 0.0773491685171, 0.157773165799},
        {{"log-normal", {{"location", 1.0}, {"scale", 2.0}, {"sigma", 0.6}}},
         2.5,
         0.395136574389,
         0.315802109776},
        {{"uniform", {{"lower", -1.0}, {"upper", 3.0}}}, 2.5, 0.25, 0.875},
    };
    for (const auto& [spec, v, pdf, cdf] : references) {
      VERIFY_NEAR(Noise(spec).pdf(v), pdf, 1e-11);
      VERIFY_NEAR(Noise(spec).cdf(v), cdf, 1e-11);
    }
  }

  void derivatives_match_finite_differences_data() { add_random_noises(8); }
  void derivatives_match_finite_differences() {
    const Noise noise(fetched_spec());
    for (const double probability : {1e-9, 1e-3, 0.2, 0.45, 0.8, 0.999, 1 - 1e-9}) {
      const double v = noise.quantile(probability);
      const Cost here = noise.cost(v);
      const double bend_length = 1 / std::sqrt(std::abs(here.d2r) + here.dr * here.dr);
      const double room = std::min(v - noise.support().lower, noise.support().upper - v);
      const double length = std::min({bend_length, room, std::abs(v) + noise.spread()});
      const double above = v + 1e-5 * length;
      const double below = v - 1e-5 * length;
      const auto slope = [&](double high, double low) { return (high - low) / (above - below); };
      VERIFY_NEAR(slope(noise.cost(above).r, noise.cost(below).r), here.dr, 1e-6 / length);
      VERIFY_NEAR(slope(noise.cost(above).dr, noise.cost(below).dr), here.d2r,
                  1e-6 / length / length);
      if (probability < 0.9) {
        VERIFY_NEAR(slope(noise.cdf(above), noise.cdf(below)) / noise.pdf(v), 1, 1e-4);
      }
      VERIFY_NEAR(noise.cdf(v), probability, 1e-6 * probability);
    }
  }

  // Kolmogorov's statistic exceeds 2.3 / sqrt(n) once in 20,000 samples.
  void samples_follow_the_cdf_data() { add_random_noises(4); }
  void samples_follow_the_cdf() {
    const Noise noise(fetched_spec());
    constexpr std::size_t count = 20'000;
    std::vector<double> samples = noise.sample(count, 7);
    std::ranges::sort(samples);
    for (std::size_t i = 0; i < count; i += 20) {
      VERIFY_NEAR(noise.cdf(samples[i]), static_cast<double>(i) / count, 2.3 / std::sqrt(count));
    }
  }

  void moments_match_the_quantiles() {
    for (const Description& family : noise_families()) {
      NoiseSpec spec{family.name, family.examples()};
      for (const char* tail : {"dof", "beta"}) {
        if (spec.parameters.contains(tail)) {
          spec.parameters[tail] = 9.0;
        }
      }
      const Noise noise(transformed(spec, 1.5, 2));
      QCOMPARE(noise.variance().has_value(), family.name != "cauchy" && family.name != "levy");
      if (!noise.variance()) {
        QVERIFY(!noise.mean());
        continue;
      }
      // The trapezoid rule in the log odds reaches far into both tails.
      double mean = 0;
      double square = 0;
      for (int i = -1500; i <= 1500; ++i) {
        const double p = 1 / (1 + std::exp(-0.02 * i));
        const double v = noise.quantile(p);
        mean += v * p * (1 - p) * 0.02;
        square += v * v * p * (1 - p) * 0.02;
      }
      VERIFY_NEAR(*noise.mean(), mean, 1e-4);
      VERIFY_NEAR(*noise.variance() / (square - mean * mean), 1, 1e-4);
    }
  }

  void heavy_tails_lose_their_moments() {
    QVERIFY(Noise("student-t", {{"dof", 2.0}}).mean());
    QVERIFY(!Noise("student-t", {{"dof", 2.0}}).variance());
    QVERIFY(!Noise("beta-prime", {{"alpha", 2.0}, {"beta", 1.0}}).mean());
  }

  void modes_are_local_maxima_data() { add_random_noises(8); }
  void modes_are_local_maxima() {
    const NoiseSpec spec = fetched_spec();
    const Noise noise(spec);
    QCOMPARE(noise.modes().empty(), spec.family == "uniform");
    for (const double mode : noise.modes()) {
      QVERIFY(noise.pdf(mode) > noise.pdf(mode + 1e-3 * noise.spread()));
      QVERIFY(noise.pdf(mode) > noise.pdf(mode - 1e-3 * noise.spread()));
    }
  }

  void a_mixtures_modes_are_not_its_means() {
    const auto pair = [](double gap) {
      return Noise(
          "mixture",
          {{"weights", List{0.5, 0.5}}, {"means", List{-gap, gap}}, {"variances", List{1, 1}}});
    };
    QCOMPARE(pair(0.9).modes().size(), 1U);
    QCOMPARE(pair(1.2).modes().size(), 2U);
    const double mode = pair(1.2).modes()[1];
    VERIFY_NEAR(mode, 1.2 * std::tanh(1.2 * mode), 1e-12);
  }

  // Far out, the widest Gaussian is a mixture's cost, and Phi(-x) is phi(x) / x.
  void costs_stay_accurate_where_the_density_underflows() {
    const Cost mixture =
        Noise("mixture",
              {{"weights", List{0.9, 0.1}}, {"means", List{0, 0}}, {"variances", List{1, 4}}})
            .cost(1e5);
    VERIFY_NEAR(mixture.dr, 2.5e4, 1e-8);
    VERIFY_NEAR(mixture.d2r, 0.25, 1e-12);
    const Cost skewed = Noise("skew-normal", {{"shape", 3.0}}).cost(-1e5);
    VERIFY_NEAR(skewed.dr, -1e6 - 1e-5, 1e-8);
    VERIFY_NEAR(skewed.d2r, 10 - 1e-10, 1e-12);
    VERIFY_NEAR(Noise("cauchy", {}).cost(1e200).r, 400 * std::log(10) + std::log(M_PI), 1e-9);
  }

  void outside_the_support_nothing_is_possible() {
    const Noise noise("gamma", {{"location", 2.0}, {"shape", 3.0}});
    QCOMPARE(noise.pdf(1.9), 0.0);
    QCOMPARE(noise.cdf(1.9), 0.0);
    QVERIFY(std::isinf(noise.cost(1.9).r));
    QCOMPARE(noise.quantile(0), 2.0);
  }

  void samples_move_smoothly_with_a_shape() {
    const std::vector<double> before = Noise("gamma", {{"shape", 0.999}}).sample(500, 1);
    const std::vector<double> after = Noise("gamma", {{"shape", 1.001}}).sample(500, 1);
    int jumps = 0;
    for (std::size_t i = 0; i < before.size(); ++i) {
      jumps += std::abs(after[i] - before[i]) > 0.05 ? 1 : 0;
    }
    QVERIFY(jumps <= 2);
  }

  void holding_the_moments_changes_only_the_shape() {
    const NoiseSpec held = with_moments_of({"gamma", {{"shape", 9.0}}},
                                           {"gaussian", {{"mean", 1.0}, {"variance", 3.0}}});
    VERIFY_NEAR(*Noise(held).mean(), 1, 1e-12);
    VERIFY_NEAR(*Noise(held).variance(), 3, 1e-12);
    QCOMPARE(number(held.parameters, "shape"), 9.0);
  }

  void bad_parameters_are_named() {
    const auto refusal = [](const NoiseSpec& spec) {
      return message_of([&] { return Noise(spec); });
    };
    VERIFY_CONTAINS(refusal({"cauchy", {{"scale", -1.0}}}), "noise.scale is -1");
    VERIFY_CONTAINS(refusal({"cauchy", {{"scal", 1.0}}}), R"(did you mean "scale")");
    VERIFY_CONTAINS(refusal({"gamma", {}}), "noise.shape");
    VERIFY_CONTAINS(refusal({"gama", {}}), "gamma");
    VERIFY_CONTAINS(refusal({"uniform", {{"lower", 2.0}, {"upper", 1.0}}}), "than noise.lower");
    VERIFY_CONTAINS(
        refusal({"mixture",
                 {{"weights", List{0.5, 0.2}}, {"means", List{0, 0}}, {"variances", List{1, 1}}}}),
        "add up to 1");
  }
};

REGISTER_SUITE(NoiseTest);

}  // namespace noiselens::test

#include "noise_test.moc"
