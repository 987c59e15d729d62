#include "io/scenario_file.h"

#include "logs.h"
#include "model/catalog.h"
#include "noiselens/noise.h"
#include "noiselens/study.h"
#include "support/scratch_folder.h"

namespace noiselens::test {

class ScenarioFileTest : public QObject {
  Q_OBJECT

  static constexpr const char* plain =
      "format = 1\n"
      "title = \"Café\"\n"
      "[system]\n"
      "model = \"rotation\"\n"
      "[noise]\n"
      "family = \"gamma\"\n"
      "shape = 2.5\n";

  static Scenario parsed(const QByteArray& bytes) {
    return parse_scenario(bytes.toStdString(), "s.toml");
  }

  static Scenario kept_file(const std::string& name) {
    return load_scenario(SOURCE_DIR "/tests/io/data/" + name);
  }

 private slots:
  void format_1_keeps_its_meaning() {
    const Scenario scenario = kept_file("format-1.toml");
    QCOMPARE(scenario.title, "Every key");
    const Settings& system = scenario.system.parameters;
    QVERIFY(system.at("A") == Value(Rows{{1, 0.5}, {0, 0.9}}));
    QVERIFY(system.at("Q") == Value(Rows{{0.2, 0.1}, {0.1, 0.3}}));
    QVERIFY(system.at("x0") == Value(List{1, -1}) && system.at("P0") == Value(2.0));
    QVERIFY(system.at("drift") == Value(List{0.01, 0}) &&
            system_shape(scenario.system).inputs == 1);
    QVERIFY((scenario.assumed_noise ==
             std::vector<NoiseSpec>{{"student-t", {{"scale", 1.5}, {"dof", 3.0}}}}));
    QVERIFY((scenario.filters.at("dp") ==
             Settings{{"outside", "edge"}, {"margin", 1e-6}, {"iterations", 3.0}}));
    QVERIFY(
        (scenario.study ==
         StudySettings{
             4, 10, 7, Metric::paper, true, {"kf", "mckf", "masreliez", "dp", "pf", "moment"}}));
    // Each family's distribution function at 1, from its textbook formula.
    const std::array expected{0.638163, 0.624415, 0.682746, 0.080301, 0.656250, 0.981684,
                              0.750000, 0.317311, 0.816060, 0.818391, 0.500000, 0.500000};
    QCOMPARE(scenario.noise.size(), expected.size());
    for (std::size_t i = 0; i < expected.size(); ++i) {
      VERIFY_NEAR(Noise(scenario.noise[i]).cdf(1), expected.at(i), 1e-6);
    }
    QVERIFY(run_study(scenario).complete);
  }

  void its_models_keep_theirs() {
    const Settings rotation = as_matrices(kept_file("format-1-rotation.toml").system).parameters;
    VERIFY_NEAR(std::abs(std::get<Rows>(rotation.at("A"))[0][1]), 1, 1e-15);
    const Settings moving = as_matrices(kept_file("format-1-kinematic.toml").system).parameters;
    QCOMPARE(std::get<Rows>(moving.at("A"))[0], (List{1, 0, 0.5, 0}));
    QCOMPARE(std::get<Rows>(moving.at("Q"))[3][3], 0.125);
    QCOMPARE(std::get<Rows>(moving.at("Q"))[2][2], 0.5);
  }

  void its_ranges_and_formulas_keep_theirs() {
    const Scenario ranges = kept_file("format-1-ranges.toml");
    const SystemShape plane = system_shape(ranges.system);
    QVERIFY(plane.axes == 2 && plane.outputs == 3 && plane.height == 1.5 && !plane.linear);
    QVERIFY(ranges.filter == "gsf" && ranges.filters.size() == 5);
    QVERIFY(run_study(ranges).complete);
    const SystemShape formula = system_shape(kept_file("format-1-formula.toml").system);
    QCOMPARE(formula.state_names, (std::vector<std::string>{"heading", "bias"}));
    QCOMPARE(formula.variables, std::vector<std::string>{"gyro"});
    QVERIFY(formula.period == 360 && formula.outputs == 2);
  }

  void text_reads_back_as_the_same_value() {
    std::vector<Scenario> scenarios{kept_file("format-1.toml"), parsed(plain)};
    scenarios[1].title = "a \"quote\", a \\ and a\nline";
    scenarios[1].study.seed = UINT64_MAX;
    scenarios[1].system.parameters = {{"q", 0.1 + 0.2}, {"x0", List{1e300, -1e19}}};
    for (const std::string& name : builtin_scenario_names()) {
      scenarios.push_back(load_scenario(name));
    }
    scenarios.push_back(kept_file("format-1-ranges.toml"));
    scenarios.push_back(kept_file("format-1-formula.toml"));
    QCOMPARE(scenarios.size(), 18U);
    const ScratchFolder folder;
    const std::string path = folder.path("s.toml").toStdString();
    for (const Scenario& scenario : scenarios) {
      save_scenario(scenario, path);
      QVERIFY2(load_scenario(path) == scenario, scenario_text(scenario).c_str());
    }
  }

  void letters_beyond_ascii_belong_in_strings_and_comments() {
    const auto with = [](const char* line) { return parsed(QByteArray(line) + "\n" + plain); };
    QCOMPARE(parsed("# σ é\n" + QByteArray(plain)), parsed(plain));
    VERIFY_CONTAINS(message_of([&] { with("σ = 1"); }), "line 1: \"σ = 1\" is not valid TOML");
    VERIFY_CONTAINS(message_of([&] { with("[é]"); }), "not valid TOML");
    VERIFY_CONTAINS(message_of([&] { parsed("# ASCII alone\nformat = 2\n"); }), "line 2: format");
    VERIFY_CONTAINS(message_of([&] { with("a = 1é"); }), "not valid TOML");
    const auto title = [](const char* value) {
      return QString::fromStdString(
          parsed("# \" \\\n" + QByteArray(plain).replace("\"Café\"", value)).title);
    };
    QCOMPARE(title("\"\"\"caf\\\n  é \\ \n𝜎\"\"\""), "café 𝜎");
    QCOMPARE(title("\"\"\"a\\\\\né\"\"\""), "a\\\né");
    QCOMPARE(title("'''a\\\né'''"), "a\\\né");
  }

  void files_of_windows_editors_open() {
    const QString text = QString(plain).replace("\n", "\r\n");
    for (const QByteArray& bytes :
         {text.toUtf8(), text.toLatin1(), encoded(text, QStringEncoder::Utf8, true),
          encoded(text, QStringEncoder::Utf16LE, true),
          encoded(text, QStringEncoder::Utf16BE, true), QByteArray(plain).replace('\n', '\r'),
          QByteArray(plain).replace("= ", "=\xC2\xA0")}) {
      QVERIFY(parsed(bytes) == parsed(plain));
    }
  }

  void refusals_data() {
    QTest::addColumn<QByteArray>("bytes");
    QTest::addColumn<QString>("message");
    const auto add = [](const char* from, const char* to, const QString& message) {
      QTest::newRow(to) << QByteArray(plain).replace(from, to) << message;
    };
    add("format = 1", "format = 2\nnovelty = 1",
        "line 1: format is 2, but this version reads up to 1");
    add("format = 1", "format = \"1\"", "without quotes");
    add("shape = 2.5", "shape = 2.5\nscale = -1", "s.toml, line 8: noise.scale is -1, but must be");
    add("shape", "shap", R"(line 7: unknown key "noise.shap"; did you mean "shape"?)");
    add("shape = 2.5", "scale = 1", "noise.shape is missing");
    add("2.5", "2,5", "line 7: \"shape = 2,5\" is not valid TOML");
    add("2.5", "nan", "finite");
    add("2.5", "\"wide\"", "must be a number");
    add("gamma", "gama",
        R"(line 6: noise.family: unknown noise family "gama"; did you mean "gamma")");
    add("[system]", "[sytem]", R"(did you mean "system")");
    add("[noise]", "P0 = [[1, 2], [2, 1]]\n[noise]", "line 5: system.P0");
    add("[noise]", "x0 = [1, 2, 3]\n[noise]", "line 5: system.x0");
    add("[noise]", "[study]\ntrials = 0\n[noise]", "line 6: study.trials is 0");
    add("[noise]", "[study]\nsteps = 1e12\n[noise]", "at most 10000000");
    add("[noise]", "[filters.pf]\nparticles = 1e12\n[noise]", "filters.pf.particles");
    add("[noise]", "[filters.ukf]\n[noise]", "line 5: filters.ukf");
  }

  void refusals() {
    QFETCH(QByteArray, bytes);
    QFETCH(QString, message);
    VERIFY_CONTAINS(message_of([&] { parsed(bytes); }), message);
  }

  void a_missing_file_is_named() {
    VERIFY_CONTAINS(message_of([] { load_scenario("cauchi"); }), "did you mean \"cauchy\"");
    VERIFY_CONTAINS(message_of([] { load_scenario("no/such.toml"); }), "cannot read no/such.toml");
  }
};

REGISTER_SUITE(ScenarioFileTest);

}  // namespace noiselens::test

#include "scenario_file_test.moc"
