#include <locale>
#include <numbers>
#include <random>

#include "formula/formulas.h"
#include "support/suite.h"

namespace noiselens::test {

using detail::FormulaError;
using detail::Formulas;

class FormulaTest : public QObject {
  Q_OBJECT

  static double value_of(std::string_view text, double x = 3) {
    return Formulas("x = x", text).read(0, std::array{x}, {}, 0.5);
  }

  static QString mistake_in(std::string_view next, std::string_view reads = "1") {
    return message_of<FormulaError>([&] { return Formulas(next, reads); });
  }

  static std::string repeated(std::string_view part, int count) {
    std::string text;
    for (int i = 0; i < count; ++i) {
      text += part;
    }
    return text;
  }

 private slots:
  void operators_bind_as_in_mathematics() {
    const std::vector<std::pair<const char*, double>> cases{{"-x^2", -9},
                                                            {"-(x)^2", -9},
                                                            {"-abs(x)**2", -9},
                                                            {"(-x)^2", 9},
                                                            {"2^x^2", 512},
                                                            {"2^-x", 0.125},
                                                            {"2^-x*8", 1},
                                                            {"12/-x*2", -8},
                                                            {"1 - x - 1", -3},
                                                            {"1 - -x", 4},
                                                            {"+x*dt", 1.5},
                                                            {"12/x/2", 2},
                                                            {"x > 2 ? 1 : 2 + 5", 1},
                                                            {"x<0 ? 1 : x<4 ? -2 : 3", -2},
                                                            {"0.5 && 0.5", 1},
                                                            {"1 || 0 && 0", 1},
                                                            {"x == 3", 1},
                                                            {"x != 3", 0},
                                                            {"x<=-x", 0},
                                                            {".5e1 + 1.", 6},
                                                            {"max(x > 0 ? 7 : 0, -1)", 7},
                                                            {"x # a remark, with = and (", 3}};
    for (const auto& [text, expected] : cases) {
      QVERIFY2(value_of(text) == expected, text);
    }
  }

  void functions_have_their_usual_meaning() {
    QCOMPARE(value_of("atan2(1, -1)"), 0.75 * std::numbers::pi);
    QCOMPARE(value_of("hypot(x, 4, 12)"), 13.0);
    QCOMPARE(value_of("log(exp(x)) + log10(1000) + log2(8)"), 9.0);
    QCOMPARE(value_of("min(4, x, 5) + max(-1, -x)"), 2.0);
    QCOMPARE(value_of("mod(-10, 360) + sign(-x) + floor(-0.5) + round(2.5)"), 351.0);
    QVERIFY(std::isnan(value_of("max(0, sqrt(-x))")));
    QVERIFY(std::isnan(value_of("min(sqrt(-x), 0)")));
  }

  void no_digit_is_lost() {
    QVERIFY(value_of("pi") == std::numbers::pi);
    QVERIFY(value_of("0.12345678901234567") == 0.12345678901234567);
    const double x = 2e7 + 0.1;
    QVERIFY(value_of("(x - 2e7) * 0.3", x) == (x - 2e7) * 0.3);
  }

  void the_locale_does_not_matter() {
    struct Comma : std::numpunct<char> {
      char do_decimal_point() const override { return ','; }
    };
    const std::locale before = std::locale::global(std::locale(std::locale(), new Comma));
    const double value = value_of("max(1.5,2.25)");
    std::locale::global(before);
    QCOMPARE(value, 2.25);
  }

  void right_sides_see_the_old_state() {
    Formulas formulas("\n a = b*dt + push\r\n\n# swapped\nb = a\nθ = 0",
                      "a * `load (kg)`\nθ + imu.z + push");
    QCOMPARE(formulas.states(), (std::vector<std::string>{"a", "b", "θ"}));
    QCOMPARE(formulas.variables(), (std::vector<std::string>{"push", "load (kg)", "imu.z"}));
    QCOMPARE(formulas.outputs(), 2U);
    std::array state{1.0, 2.0, 3.0};
    const std::array variables{10.0, 20.0, 30.0};
    QCOMPARE(formulas.read(1, state, variables, 0), 43.0);
    formulas.next(state, variables, 0.25, state);
    QCOMPARE(state, (std::array{10.5, 1.0, 0.0}));
  }

  void a_copy_outlives_its_original() {
    auto original = std::make_unique<Formulas>("x = x", "2*x");
    Formulas copy("y = 0", "0");
    copy = *original;
    QCOMPARE(original->read(0, std::array{1.0}, {}, 0), 2.0);
    original.reset();
    QCOMPARE(copy.read(0, std::array{4.0}, {}, 0), 8.0);
  }

  void a_mistake_has_its_place() {
    const std::vector<std::pair<const char*, const char*>> cases{
        {"x = x\n\nθ = sine(x)",
         R"(next, line 3, column 5: unknown function "sine"; did you mean "sin")"},
        {"x = rnd()", "column 5: unknown function"},
        {"x = 2x", "column 6: an operator such as * is missing before \"x\""},
        {"x = (x + 1", "column 5: this \"(\" is never closed"},
        {"x = x + 1)", "column 10: this \")\" closes no"},
        {"x = x +", "column 8: the line ends"},
        {"x = x * / 2", "column 9: a value is missing"},
        {"x = (x = 2)", "column 8: a formula can only compute"},
        {"x = 1,5", "column 6: a comma"},
        {"x = atan2(x)", "column 5: atan2 takes 2 arguments, not 1"},
        {"x = max(x)", "at least 2 arguments"},
        {"x = x ? 1", "column 7: this \"?\" has no"},
        {"x = x ? (1 : 2)", "column 12: this \":\""},
        {"x = x − 1", "column 7: \"−\" has no meaning"},
        {"x = x²", "column 6: \"²\" has no meaning"},
        {"x = 1e999", "out of the range"},
        {"x = `load", "closing `"},
        {"x + 1", "column 3: each line names a state"},
        {"x = 1\nx = 2", "line 2, column 1: the state \"x\" has a line already"},
        {"dt = 1", "cannot name a state"},
        {" \n# nothing", "there is no formula"}};
    for (const auto& [text, expected] : cases) {
      VERIFY_CONTAINS(mistake_in(text), expected);
    }
    VERIFY_CONTAINS(mistake_in("x = x", "x\ny = x"), "system.reads, line 2, column 3");
  }

  void a_missing_column_gets_the_nearest_name() {
    const Formulas formulas("east = east", "east\n2 * sped + eats");
    const std::vector<std::string> columns{"t", "speed"};
    const FormulaError error = formulas.unknown_variable(0, columns);
    QCOMPARE(error.place.key, "reads");
    QCOMPARE(error.place.line, 2);
    QCOMPARE(error.place.column, 5);
    VERIFY_CONTAINS(error.what(), "\"sped\"; did you mean \"speed\"");
    VERIFY_CONTAINS(formulas.unknown_variable(1, columns).what(), "did you mean \"east\"");
  }

  void the_limits_can_be_reached_but_not_passed() {
    QCOMPARE(value_of(repeated("1+", 499) + "10"), 509.0);
    VERIFY_CONTAINS(mistake_in("x = x", repeated("1+", 500) + "1"), "limit of 1000 characters");
    QCOMPARE(value_of(repeated("(", 32) + "x" + repeated(")", 32)), 3.0);
    VERIFY_CONTAINS(mistake_in("x = " + repeated("(", 33)), "limit of 32");
    QCOMPARE(Formulas("x = x", repeated("x\n", 512)).outputs(), 512U);
    VERIFY_CONTAINS(mistake_in("x = x", repeated("x\n", 513)), "limit of 512 formulas");
  }

  // Otherwise a user would get muparser's own message, about a text that they never wrote.
  void muparser_accepts_whatever_passes_the_check() {
    constexpr std::array parts{"x", "x", "2", "pi", "+", "-", "*",    "^",    "<",     "&&",
                               "?", ":", "(", ")",  ")", ",", "sin(", "max(", "atan2("};
    std::mt19937 random(1);
    int accepted = 0;
    for (int i = 0; i < 100'000; ++i) {
      std::string text;
      for (auto count = 1 + random() % 8; count > 0; --count) {
        text.append(parts[random() % parts.size()]).append(" ");
      }
      const QString message = mistake_in("x = x", text);
      QVERIFY2(!message.contains("cannot be read"), text.c_str());
      accepted += message.isEmpty() ? 1 : 0;
    }
    QVERIFY(accepted > 1000);
  }
};

REGISTER_SUITE(FormulaTest);

}  // namespace noiselens::test

#include "formula_test.moc"
