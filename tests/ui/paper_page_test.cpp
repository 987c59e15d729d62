#include <QLabel>
#include <QTableView>

#include "noiselens/noise.h"
#include "support/suite.h"
#include "ui/base/strings.h"
#include "ui/driver.h"
#include "ui/exported_table.h"
#include "ui/views/paper_views.h"
#include "ui/widgets/figure_view.h"

namespace noiselens::test {

/// The tests share one window, since each computation takes seconds, and run in this order.
class PaperPageTest : public QObject {
  Q_OBJECT

  static constexpr PaperSettings few{.trials = 6};
  std::optional<Driver> driver_;

  const ShownTable& table() { return driver_->table("paper-table").table(); }

  QStringList exported_lines(const QString& file) {
    driver_->click("Export table…");
    driver_->answer_file_dialog(driver_->path(file));
    return file_text(driver_->path(file)).split('\n', Qt::SkipEmptyParts);
  }

 private slots:
  void initTestCase() {
    driver_.emplace();
    driver_->window().show_page("paper");
    driver_->type("Trials of the table", QString::number(few.trials));
    driver_->settle();
  }

  void cleanupTestCase() { driver_.reset(); }

  void the_notes_explain_the_metric_and_the_tunings_in_place() {
    const QLabel& notes = driver_->find<QLabel>("paper-method");
    VERIFY_CONTAINS(notes.text(), "how far the estimate and the truth are from the origin");
    VERIFY_CONTAINS(notes.text(), "Correntropy is tuned to each noise");
    QVERIFY(!notes.text().contains("docs") && !notes.toolTip().isEmpty());
  }

  void shows_each_figure_beside_the_published_one() {
    QCOMPARE(table().rows.size(), 8U);
    const Average ours = *run_study(paper_scenario("bimodal", few)).filters.at(1).rmse;
    const double errors =
        (ours.mean - 0.318) / std::sqrt(ours.sd * ours.sd / 6 + 0.064 * 0.064 / 200);
    const auto& row = table().rows.at(1);
    QCOMPARE(table().columns.at(4).title, "Correntropy ± s.d.");
    QCOMPARE(qt(row.at(4).text), QString::asprintf("%.3f ± %.3f", ours.mean, ours.sd));
    QCOMPARE(row.at(5).text, "0.318");
    QCOMPARE(qt(row.at(6).text), QString::asprintf("%+.1f", errors).replace("-", "−"));
    QCOMPARE(table().rows.at(7).at(1).text, "n/a");
    QCOMPARE(table().rows.at(7).at(8).text, "diverged");
  }

  void says_which_metric_and_tunings_it_uses() {
    const QString method = driver_->find<QLabel>("paper-method").text();
    VERIFY_CONTAINS(method, "misses errors in direction");
    VERIFY_CONTAINS(method, "Correntropy is tuned to each noise");
    const QString values = driver_->find<QLabel>("paper-method").toolTip();
    VERIFY_CONTAINS(values, "(b) Bimodal: kernel 20, mean 1.2, variance 0.8");
    VERIFY_CONTAINS(values, "(c) Gamma: outside &quot;edge&quot;");
  }

  void exports_the_table_in_three_formats() {
    const Average ours = *run_study(paper_scenario("skew-normal", few)).filters.front().rmse;
    const QStringList csv = exported_lines("table.csv");
    QCOMPARE(csv.size(), 41);
    QVERIFY(csv[0].startsWith("noise,filter,status,rmse,rmse_sd,time_vs_kf,published"));
    const QStringList first = csv[1].split(',');
    QCOMPARE(first.first(3).join(' '), "skew-normal kf ok");
    QVERIFY(first[3].toDouble() == ours.mean && first[4].toDouble() == ours.sd);
    QCOMPARE(first[6], "0.213");
    QVERIFY(csv[36].startsWith("levy,kf,n/a,,,"));

    const QString rounded = QString::asprintf("%.3f", ours.mean);
    const QStringList markdown = exported_lines("table.md");
    QCOMPARE(markdown.size(), 10);
    QVERIFY(markdown[2].simplified().startsWith("| (a) Skew normal | " + rounded + " ± "));

    const QStringList latex = exported_lines("table.tex");
    QVERIFY(latex.front().startsWith("\\begin{tabular}"));
    QCOMPARE(latex.back(), "\\end{tabular}");
    QCOMPARE(latex.filter("&").size(), 9);
    VERIFY_CONTAINS(latex.filter("&")[0], "$\\Delta$/s.e.");
    QVERIFY(latex.filter("&")[1].simplified().startsWith("(a) Skew normal & " + rounded));
  }

  void draws_both_figures() {
    const Figure& densities = driver_->find<FigureView>("paper-densities").figure();
    QCOMPARE(densities.charts.size(), 8U);
    QCOMPARE(densities.charts[4].title, "(e) Cauchy");
    const Layer& cauchy = densities.charts[4].layers.front();
    QCOMPARE(cauchy.y.greatest(), Noise(load_scenario("cauchy").noise.front()).pdf(0));
    QVERIFY(densities.charts[3].y.logarithmic);

    const Chart& rmse = driver_->chart("paper-rmse").chart();
    VERIFY_CONTAINS(qt(rmse.subtitle), "1000 trials");
    // The published means, within three of their standard errors.
    VERIFY_NEAR(layer_named(rmse, "Kalman").y.all().back(), 0.212, 0.011);
    VERIFY_NEAR(layer_named(rmse, "DP (paper)").y.all().back(), 0.177, 0.009);

    driver_->pick("paper-densities", "Export data");
    driver_->answer_file_dialog(driver_->path("densities.csv"));
    VERIFY_CONTAINS(file_text(driver_->path("densities.csv")).left(1000), "(h) Lévy: density");
  }

  void switches_to_state_rmse_with_moment() {
    driver_->choose("Paper metric", "State RMSE, with " + qt(filter_title("moment")));
    QVERIFY(table().rows.empty());
    wait_until([&] { return table().rows.size() == 8; });
    VERIFY_CONTAINS(driver_->find<QLabel>("paper-method").text(), "state RMSE");
    Scenario plain = load_scenario("levy");
    plain.study.trials = few.trials;
    plain.study.filters = {"moment"};
    QCOMPARE(exported_number(table().exported, {"levy", "moment"}, "rmse"),
             run_study(plain).filters.front().rmse->mean);
    QVERIFY(std::isnan(exported_number(table().exported, {"levy", "dp"}, "published")));
  }

  void opens_a_row_in_explore() {
    QTableView& grid = driver_->table("paper-table").grid();
    QTest::mouseClick(grid.viewport(), Qt::LeftButton, {},
                      grid.visualRect(grid.model()->index(2, 1)).center());
    driver_->click("Open in Explore");
    QCOMPARE(driver_->window().page_name(), "explore");
    QCOMPARE(driver_->scenario(), paper_scenario("gamma", {.trials = 6, .metric = Metric::state}));
  }
};

REGISTER_SUITE(PaperPageTest);

}  // namespace noiselens::test

#include "paper_page_test.moc"
