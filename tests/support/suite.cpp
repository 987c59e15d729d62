#include "support/suite.h"

#include <filesystem>
#include <iostream>
#include <map>
#include <string>

namespace noiselens::test {
namespace {

std::map<std::string, SuiteFactory>& suites() {
  static std::map<std::string, SuiteFactory> known;
  return known;
}

}  // namespace

bool register_suite(const char* file, SuiteFactory factory) noexcept {
  return suites().emplace(std::filesystem::path(file).stem().string(), factory).second;
}

int run_suite(int argc, char** argv) {
  const auto found = argc > 1 ? suites().find(argv[1]) : suites().end();
  if (found == suites().end()) {
    std::cerr << "Name one of these suites:\n";
    for (const auto& [name, factory] : suites()) {
      std::cerr << "  " << name << '\n';
    }
    return 2;
  }
  return QTest::qExec(found->second().get(), argc - 1, argv + 1);
}

QString near_message(double actual, double expected, double tolerance) {
  return QStringLiteral(" is %1, expected %2 within %3")
      .arg(actual, 0, 'g', 17)
      .arg(expected, 0, 'g', 17)
      .arg(tolerance, 0, 'g', 3);
}

}  // namespace noiselens::test
