#include "filter/particle_kernels.h"

#include <numeric>

#include "cases.h"
#include "noise/catalog.h"
#include "noise/distribution.h"
#include "noise/special.h"
#include "noiselens/filter.h"
#include "support/suite.h"

namespace noiselens::test {

class ParticleTest : public QObject {
  Q_OBJECT

 private slots:
  void pushes_are_normal_and_uncorrelated() {
    GeneratorBank bank{};
    std::seed_seq{5}.generate(bank.begin(), bank.end());
    std::vector<float> draws(normals_per_round * 30'000);
    particle_kernels().fill_normals(bank, draws.data(), draws.size());
    const auto count = static_cast<double>(draws.size());
    for (const double z : {-4.0, -3.0, -1.0, -0.1, 0.0, 0.5, 2.0, 4.0}) {
      const double share = special::normal_cdf(z);
      const auto below = std::ranges::count_if(draws, [z](float draw) { return draw < z; });
      VERIFY_NEAR(static_cast<double>(below) / count, share,
                  4 * std::sqrt(share * (1 - share) / count));
    }
    for (const std::ptrdiff_t lag : {1, 16, 32}) {
      const double sum = std::inner_product(draws.begin() + lag, draws.end(), draws.begin(), 0.0);
      VERIFY_NEAR(sum / count, 0, 4 / std::sqrt(count));
    }
  }

  // Whole and other powers, and the middle and the far tail, each take a path of their own.
  void weights_follow_the_cost() {
    std::vector<NoiseSpec> specs{{"gamma", {{"shape", 3.0}}},
                                 {"beta-prime", {{"alpha", 3.0}, {"beta", 2.0}}}};
    Cases cases(8);
    for (const Description& family : noise_families()) {
      specs.push_back({family.name, family.examples()});
      specs.push_back(cases.noise(family));
    }
    for (const NoiseSpec& spec : specs) {
      const Noise noise(spec);
      const Distribution& standard = Distribution::of(noise);
      for (const double start : {standard.quantile(0.3), 40.0, 900.0}) {
        std::vector<double> z(32);
        std::vector<double> before(z.size());
        std::vector<double> after(z.size());
        for (std::size_t i = 0; i < z.size(); ++i) {
          z[i] = start + 1e-5 * static_cast<double>(i);
          before[i] = static_cast<double>(i + 1);
        }
        const WeightSums sums = standard.reweigh(z, before.data(), 528, after.data());
        QCOMPARE(sums.sum > 0, !standard.outside(start));
        for (std::size_t i = 1; i < z.size() && sums.sum > 0; ++i) {
          const double fall = standard.cost(z[i]).r - standard.cost(z[0]).r;
          QVERIFY2(std::abs(std::log(after[i] / after[0] / before[i]) + fall) < 1e-7,
                   qPrintable(described(spec)));
        }
      }
    }
  }

  void a_reading_whose_density_underflows_is_no_collapse() {
    const System system = make_system(
        {"", {{"A", Rows{{1}}}, {"C", Rows{{1}}}, {"Q", 0.0}, {"x0", List{0}}, {"P0", 1e-4}}});
    Filter filter("pf", system, {Noise("gaussian", {{"variance", 1.0}})});
    filter.step(50);
    QCOMPARE(filter.events().particle_collapses, 0);
    VERIFY_NEAR(filter.mean()(0), 50 * 1e-4, 1.5e-3);
  }
};

REGISTER_SUITE(ParticleTest);

}  // namespace noiselens::test

#include "particle_test.moc"
