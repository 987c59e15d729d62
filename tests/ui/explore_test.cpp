#include "support/suite.h"
#include "ui/driver.h"

namespace noiselens::test {

class ExploreTest : public QObject {
  Q_OBJECT

 private slots:
  void opens_with_every_chart() {
    Driver driver;
    for (const char* name : {"density", "trajectory", "over-time", "rmse"}) {
      QVERIFY2(driver.chart(name).exportable(), name);
    }
    QCOMPARE(driver.table("results").table().rows.size(), 6U);
  }
};

REGISTER_SUITE(ExploreTest);

}  // namespace noiselens::test

#include "explore_test.moc"
