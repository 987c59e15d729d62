#include <QCoreApplication>

#include "support/suite.h"

int main(int argc, char** argv) {
  const QCoreApplication application(argc, argv);
  return noiselens::test::run_suite(argc, argv);
}
