#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include "filter/catalog.h"
#include "support/suite.h"
#include "ui/base/strings.h"
#include "ui/charts/export.h"
#include "ui/charts/look.h"
#include "ui/drawn_text.h"
#include "ui/driver.h"
#include "ui/views/named_views.h"
#include "ui/views/paper_views.h"

namespace noiselens::test {

class FigureTest : public QObject {
  Q_OBJECT

  static FigureSize column() { return parse_figure_size("88x60mm", "size"); }

  static Figure view(const std::string& name) {
    return std::ranges::find(named_views(), name, &NamedView::name)
        ->make({quick_scenario(), name, ""});
  }

 private slots:
  void no_view_elides_or_overlaps_at_a_columns_width() {
    for (const NamedView& each : named_views()) {
      if (std::string_view(each.name).starts_with("paper-rmse")) {
        continue;  // a thousand trials of the view "rmse"
      }
      const Figure figure = view(each.name);
      for (const bool print : {false, true}) {
        const Sheet sheet(figure, column(), {.print = print});
        QCOMPARE(each.name + text_fault(sheet), each.name);
        QVERIFY2(!sheet.warning().starts_with("The figure is cramped"), each.name);
      }
    }
  }

  void panels_are_rearranged_and_share_their_axis_titles() {
    const Sheet sheet(paper_densities_figure(), column(), {});
    const QStringList words = drawn_words(sheet);
    QVERIFY(words.contains("(a) Skew normal"));
    QCOMPARE(words.count("noise value v"), 1);
    QVERIFY(sheet.frames()[3].plot.top() > sheet.frames()[0].plot.bottom());
    const Sheet wide(paper_densities_figure(), {1280, 640}, {});
    QCOMPARE(wide.frames()[3].plot.top(), wide.frames()[0].plot.top());
  }

  void a_sweeps_header_leaves_the_plot_its_room() {
    const Figure sweep = view("sweep");
    const Sheet sheet(sweep, column(), {});
    QVERIFY(sheet.frames()[0].bounds.top() <= sheet.size().height() / 4);
    QVERIFY(drawn_words(Sheet(sweep, {}, {})).filter("Against Kalman").size() == 1);
  }

  void the_style_sets_words_ranges_legend_and_font() {
    const Figure rmse = view("rmse");
    const Sheet sheet(rmse, column(),
                      {.title = "",
                       .notes = false,
                       .x = {"k", 2, 20, true},
                       .y = {"error (m)", 0, 3},
                       .legend = LegendPlace::right,
                       .font_points = 9});
    const QStringList words = drawn_words(sheet);
    QVERIFY(words.contains("k") && words.contains("error (m)"));
    QVERIFY(words.filter("RMSE").empty() && words.filter("trials").empty());
    const Frame& frame = sheet.frames()[0];
    VERIFY_NEAR(frame.pixel_x(std::sqrt(40.0)), frame.plot.center().x(), 1e-6);
    QCOMPARE(frame.pixel_y(3), frame.plot.top());
    const std::vector<DrawnText> texts = drawn_text(sheet);
    QVERIFY(std::ranges::find(texts, "Kalman", &DrawnText::text)->rect.left() > frame.plot.right());
    // 88 mm are 249.4 points, and the font is 11 of the sheet's pixels.
    VERIFY_NEAR(11 * 249.45 / sheet.size().width(), 9, 0.01);
    VERIFY_CONTAINS(message_of([&] { restyled(rmse, {.y = {.lower = 0, .logarithmic = true}}); }),
                    "above 0");
  }

  void print_tells_filters_apart_without_colour() {
    std::set<Symbol> symbols;
    std::set<QList<qreal>> dashes;
    for (const Description& kind : filter_kinds()) {
      const Look look = look_of({.name = "", .ink = filter_ink(kind.name)}, print_theme());
      symbols.insert(look.symbol);
      dashes.insert(look.pen.dashPattern());
    }
    QCOMPARE(symbols.size(), filter_kinds().size());
    QCOMPARE(dashes.size(), filter_kinds().size());
    const Figure update = view("update");
    QVERIFY(figure_image(update, {}, {.print = true}).allGray());
    for (const DrawnText& each : drawn_text(Sheet(update, {}, {.print = true}))) {
      QCOMPARE(each.colour, QColor(Qt::black));
    }
  }

  void the_dialog_previews_and_remembers() {
    Driver driver;
    driver.pick("rmse", "Export image");
    const QImage before = driver.find<QLabel>("preview").pixmap().toImage();
    driver.choose("Size", "Paper, one column");
    driver.choose("Format", "SVG");
    driver.choose("Style", "Print, in grey");
    QVERIFY(driver.find<QLabel>("preview").pixmap().toImage().allGray() && !before.allGray());
    driver.click("Title");
    QTest::keyClicks(&driver.find<QLineEdit>("y label"), " (m)");
    QTest::keyClicks(&driver.find<QLineEdit>("y from"), "5");
    QTest::keyClicks(&driver.find<QLineEdit>("y to"), "2");
    VERIFY_CONTAINS(driver.find<QLabel>("export-remark").text(), "must rise");
    QVERIFY(!driver.find<QPushButton>("Export…").isEnabled());
    QTest::keyClicks(&driver.find<QLineEdit>("y to"), "0");
    driver.click("Export…");
    driver.answer_file_dialog(driver.path("one"));
    const QString svg = file_text(driver.path("one.svg"));
    VERIFY_CONTAINS(svg, R"(width="88mm" height="60mm")");
    VERIFY_CONTAINS(svg, ">RMSE (m)<");
    QVERIFY(!svg.contains(">RMSE<"));

    driver.pick("density", "Export image");
    QCOMPARE(driver.find<QDoubleSpinBox>("Width").value(), 88.0);
    QCOMPARE(driver.find<QLineEdit>("y label").text(), "p(v)");
    driver.choose("Unit", "in");
    QCOMPARE(driver.find<QDoubleSpinBox>("Width").value(), 3.46);
    driver.click("Cancel");

    driver.trigger("export_everything");
    driver.click("Choose a folder…");
    driver.answer_file_dialog(driver.path());
    wait_until([&] { return driver.status().startsWith("Exported"); });
    QCOMPARE(file_text(driver.path("impulsive/rmse.svg")), svg);
    QVERIFY(!std::filesystem::exists(driver.path("impulsive/rmse.png")));
  }

  void export_everything_writes_the_chosen_pages_and_lists_them() {
    Driver driver;
    driver.trigger("export_everything");
    for (const char* page : {"export_explore", "export_update", "export_sweep", "export_data"}) {
      driver.click(page);
    }
    driver.click("Choose a folder…");
    driver.answer_file_dialog(driver.path());
    wait_until([&] { return driver.status().startsWith("Exported"); });
    const QString report = driver.answer_box();
    VERIFY_CONTAINS(report, "sweep (csv, pdf, png, svg)");
    VERIFY_CONTAINS(report, "update-answers (csv, md, tex)");
    VERIFY_CONTAINS(report, "Data: nothing to export");
    VERIFY_CONTAINS(file_text(driver.path("sweep.svg")), ">outlier share<");
    QVERIFY(!std::filesystem::exists(driver.path("rmse.png")));
    QCOMPARE(driver.window().page_name(), "explore");
  }

  void a_copied_table_is_the_one_on_the_screen() {
    Driver driver;
    const QString rmse = qt(driver.table("results").table().rows[0][1].text);
    driver.pick("results", "Copy as Markdown");
    const QString markdown = QApplication::clipboard()->text().simplified();
    QVERIFY(markdown.startsWith("| Filter | RMSE ± 95% CI | Gain over Kalman ± 95% CI |"));
    VERIFY_CONTAINS(markdown, "| Kalman | " + rmse + " | baseline |");
    driver.pick("results", "Copy as LaTeX");
    const QString latex = QApplication::clipboard()->text().simplified();
    QVERIFY(latex.startsWith("\\begin{tabular}{lrrrrll}"));
    VERIFY_CONTAINS(latex, "Kalman & " + QString(rmse).replace("±", "$\\pm$"));
  }
};

REGISTER_SUITE(FigureTest);

}  // namespace noiselens::test

#include "figure_test.moc"
