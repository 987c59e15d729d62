#pragma once

#include <QObject>
#include <QString>
#include <QTest>
#include <cmath>
#include <memory>

#include "noiselens/error.h"

namespace noiselens::test {

using SuiteFactory = std::unique_ptr<QObject> (*)();

/// Makes a QtTest class known under the name of its file, without the extension.
bool register_suite(const char* file, SuiteFactory factory) noexcept;

/// Runs the suite that the first argument names; the other arguments go to QtTest.
int run_suite(int argc, char** argv);

/// The message of the `Exception` that `action` throws, or an empty one if it throws none.
template <class Exception = InputError, class Action>
QString message_of(const Action& action) {
  try {
    action();
  } catch (const Exception& error) {
    return QString::fromUtf8(error.what());
  }
  return {};
}

QString near_message(double actual, double expected, double tolerance);

}  // namespace noiselens::test

#define REGISTER_SUITE(Class)                                            \
  static const bool registered##Class = noiselens::test::register_suite( \
      __FILE__, []() -> std::unique_ptr<QObject> { return std::make_unique<Class>(); })

#define VERIFY_NEAR(actual, expected, tolerance)                                                  \
  do {                                                                                            \
    const double near_actual = (actual);                                                          \
    const double near_expected = (expected);                                                      \
    const double near_tolerance = (tolerance);                                                    \
    if (!(std::abs(near_actual - near_expected) <= near_tolerance)) {                             \
      QFAIL(                                                                                      \
          qPrintable(QStringLiteral(#actual) +                                                    \
                     noiselens::test::near_message(near_actual, near_expected, near_tolerance))); \
    }                                                                                             \
  } while (false)

#define VERIFY_CONTAINS(text, part)                                                              \
  do {                                                                                           \
    const QString whole_text = (text); /* NOLINT(performance-unnecessary-copy-initialization) */ \
    QVERIFY2(whole_text.contains(part), qPrintable(whole_text));                                 \
  } while (false)
