#include "scenario/keys.h"

#include "io/scenario_file.h"
#include "support/suite.h"

namespace noiselens::test {

class KeysTest : public QObject {
  Q_OBJECT

  static Scenario changed(const char* name, std::initializer_list<const char*> assignments) {
    Scenario scenario = load_scenario(name);
    for (const char* assignment : assignments) {
      apply_assignment(scenario, assignment);
    }
    return scenario;
  }

  static QString shown(const Scenario& scenario, const char* key) {
    return QString::fromStdString(value_text(get_value(scenario, key).value()));
  }

 private slots:
  void assignments_take_every_type() {
    const Scenario scenario =
        changed("gamma", {"noise.shape = .5", "system.x0=[3, 4]", "system.P0=[[2,0],[0,3]]",
                          "filters.dp.outside=edge", "study.filters=kf, dp", "study.smooth=true",
                          "study.seed=18446744073709551615", "title=42"});
    QCOMPARE(shown(scenario, "noise.shape"), "0.5");
    QCOMPARE(shown(scenario, "system.x0.2"), "4");
    QCOMPARE(shown(scenario, "system.P0.2.2"), "3");
    QCOMPARE(shown(scenario, "filters.dp.outside"), "\"edge\"");
    QCOMPARE(shown(scenario, "filters.pf.particles"), "1000");
    QCOMPARE(scenario.study.filters, (std::vector<std::string>{"kf", "dp"}));
    QVERIFY(scenario.study.smooth && scenario.study.seed == UINT64_MAX && scenario.title == "42");
  }

  void entries_keep_their_whole_valid() {
    QCOMPARE(shown(changed("impulsive", {"noise.weights.1=0.25"}), "noise.weights"),
             "[0.25, 0.75]");
    QCOMPARE(shown(changed("gamma", {"system.P0.1.2=0.5"}), "system.P0"), "[[1, 0.5], [0.5, 1]]");
  }

  void a_new_family_drops_foreign_keys() {
    const Scenario scenario = changed("gamma", {"noise.family=laplace"});
    validate(scenario);
    QVERIFY(!scenario.noise[0].parameters.contains("shape"));
  }

  void assumed_noise_starts_as_the_noise() {
    const Scenario scenario = changed("gamma", {"assumed_noise.scale=7"});
    QCOMPARE(shown(scenario, "assumed_noise.shape"), shown(scenario, "noise.shape"));
    QVERIFY(shown(scenario, "noise.scale") != "7");
  }

  void one_output_gets_its_own_noise() {
    const Scenario scenario =
        changed("cauchy", {"system.model=random-walk", "system.axes=2", "noise.2.scale=9"});
    QCOMPARE(scenario.noise.size(), 2U);
    QCOMPARE(shown(scenario, "noise.2.scale"), "9");
    QVERIFY(shown(scenario, "noise.1.scale") != "9");
  }

  void a_refusal_changes_nothing() {
    Scenario scenario = load_scenario("impulsive");
    for (const auto& refused : std::initializer_list<std::array<const char*, 2>>{
             {"noise.weights.3=0.1", "from 1 to 2"},
             {"noise.variances.1=-1", "noise.variances.1 is -1"},
             {"nois.means=1", "did you mean \"noise\""},
             {"filters.pf.particle=1", "did you mean \"particles\""},
             {"system.x0=[1,", "a list looks like"},
             {"study.filters=kf,kf", "twice"},
             {"study.trials=2.5", "whole number"},
             {"system.q", "KEY=VALUE"}}) {
      VERIFY_CONTAINS(message_of([&] { apply_assignment(scenario, refused[0]); }), refused[1]);
      QVERIFY(scenario == load_scenario("impulsive"));
    }
  }

  void every_numeric_key_can_be_read_and_set() {
    for (const std::string& name : builtin_scenario_names()) {
      Scenario scenario = load_scenario(name);
      const std::vector<Parameter> keys = numeric_keys(scenario);
      QVERIFY(keys.size() > 10);
      for (const Parameter& parameter : keys) {
        const Value value = get_value(scenario, parameter.key).value_or(1.0);
        set_value(scenario, parameter.key, value);
        QVERIFY2(get_value(scenario, parameter.key) == value, parameter.key.c_str());
      }
      validate(scenario);
    }
  }
};

REGISTER_SUITE(KeysTest);

}  // namespace noiselens::test

#include "keys_test.moc"
