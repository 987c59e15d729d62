#include "cases.h"
#include "filter/catalog.h"
#include "noise/catalog.h"
#include "noiselens/filter.h"
#include "support/suite.h"

namespace noiselens::test {

thread_local std::size_t allocations = 0;

// The linker's --wrap sends the library's calls here.
void* real_malloc(std::size_t size) __asm__("__real_malloc");
void* real_new(std::size_t size) __asm__("__real__Znwm");
void* counted_malloc(std::size_t size) __asm__("__wrap_malloc");
void* counted_new(std::size_t size) __asm__("__wrap__Znwm");

void* counted_malloc(std::size_t size) {
  ++allocations;
  return real_malloc(size);
}

void* counted_new(std::size_t size) {
  ++allocations;
  return real_new(size);
}

class AllocationTest : public QObject {
  Q_OBJECT

  static void check(const std::string& name, const System& system, const Noise& noise) {
    const Settings options =
        filter_kind(name).find("variance") != nullptr ? Settings{{"variance", 1.0}} : Settings{};
    const std::size_t at_first = allocations;
    Filter filter(name, system, {noise}, options);
    const std::size_t when_built = allocations;
    QVERIFY(when_built > at_first);
    for (const double reading : {0.5, 2.0, -40.0, 1e5, std::nan(""), 1.0}) {
      filter.set_step_length(std::isnan(reading) ? 2 : 0.5);
      filter.step(std::array{reading, 1.0});
      QCOMPARE(filter.mean().size(), filter.covariance().rows());
    }
    QVERIFY2(allocations == when_built, name.c_str());
  }

 private slots:
  void no_step_allocates() {
    Cases cases(4);
    for (const SystemSpec& spec :
         {cases.system(2, 2), cases.system(11, 2),
          SystemSpec{"constant-acceleration", {{"axes", 2.0}}},
          SystemSpec{"constant-velocity", {{"axes", 2.0}, {"jump_rate", 0.1}, {"period", 360.0}}},
          SystemSpec{"constant-velocity", {{"anchors", Rows{{0, 0}, {1, 2}}}}},
          SystemSpec{
              "formula",
              {{"next", "x = sin(x)"}, {"reads", "x\nx^2"}, {"x0", List{1}}, {"P0", 1.0}}}}) {
      for (const Description& family : noise_families()) {
        for (const Description& kind : filter_kinds()) {
          if (kind.name != "dp" || family.name != "uniform") {
            check(kind.name, make_system(spec), Noise(family.name, family.examples()));
          }
        }
      }
    }
  }
};

REGISTER_SUITE(AllocationTest);

}  // namespace noiselens::test

#include "allocation_test.moc"
