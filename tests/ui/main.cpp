#include <QApplication>

#include "support/suite.h"
#include "ui/driver.h"

int main(int argc, char** argv) {
  if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
  }
  const QApplication application(argc, argv);
  const noiselens::test::PrivateSettings settings;
  return noiselens::test::run_suite(argc, argv);
}
