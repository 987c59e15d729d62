#include "ui/pages/data/results_pane.h"

#include <QMenu>
#include <QPushButton>
#include <cmath>

#include "filter/catalog.h"
#include "ui/base/strings.h"
#include "ui/pages/data/log_session.h"
#include "ui/pages/data/option_words.h"
#include "ui/pages/data/signal_view.h"
#include "ui/pages/data/step_card.h"
#include "ui/pages/data/warning_banner.h"
#include "ui/theme/theme.h"
#include "ui/views/error_charts.h"
#include "ui/views/log_signal.h"
#include "ui/views/log_tables.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/table_view.h"

namespace noiselens {
namespace {

/// Those of the fit, and then what the review has shown.
std::vector<std::string> warnings_of(const LogResult& result, std::size_t finding) {
  std::vector<std::string> warnings = result.cleaned->findings[finding].warnings;
  if (result.runs.empty() || !result.runs[finding]) {
    return warnings;
  }
  const RunSummary& summary = result.runs[finding]->reference()->estimates->summary;
  if (summary.diverged) {
    warnings.push_back("The filter diverged, so its signal ends after row " +
                       std::to_string(summary.rows) + ".");
  }
  const auto coverage = result.columns.empty()
                            ? std::nullopt
                            : result.columns[finding].methods.front().score.coverage;
  if (coverage && *coverage < poor_coverage) {
    warnings.push_back("The 95% band holds this log's truth on only " +
                       std::to_string(std::lround(100 * *coverage)) + "% of the rows.");
  }
  for (const std::string& warning : summary.warnings) {
    if (std::ranges::count(warnings, warning) == 0) {
      warnings.push_back(warning);
    }
  }
  return warnings;
}

}  // namespace

ResultsPane::ResultsPane(LogSession& session)
    : session_(session),
      found_(make_note({}, "")),
      warnings_(new WarningBanner("result-warnings")),
      signal_(new SignalView(session)),
      sources_(new ChartView("sources", tr("Errors by source"))),
      source_(make_combo(tr("Source to show"), {}, "quiet")),
      methods_(new TableView("methods", tr("Compared"))),
      add_filter_(step_button(tr("Add a filter"), tr("Draw and judge other filters beside it."))),
      histogram_(new ChartView("histogram", tr("Errors"))),
      qq_(new ChartView("qq", tr("Q–Q plot"))) {
  setObjectName("log-results");
  found_->setObjectName("fit-found");
  found_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  found_->setIndent(4);
  found_->show();
  set_role(add_filter_, "link");
  sources_->add_control(source_);
  sources_->hide();
  methods_->add_control(add_filter_);
  lay_out();

  for (const auto show :
       {&ResultsPane::show_words, &ResultsPane::show_review, &ResultsPane::show_sources}) {
    connect(&session, &LogSession::changed, this, show);
  }
  connect(&session, &LogSession::log_changed, this, [this] {
    for (ChartView* chart : {sources_, histogram_, qq_}) {
      chart->canvas().set_zoom({});
    }
  });
  connect(source_, &QComboBox::activated, this, &ResultsPane::draw_sources);
  connect(add_filter_, &QPushButton::clicked, this, &ResultsPane::open_filter_menu);
  connect(signal_, &SignalView::reading_chosen, this, &ResultsPane::reading_chosen);
  connect(&sources_job_, &JobRunner::failed, sources_, &ChartView::show_message);
  connect(&errors_job_, &JobRunner::failed, histogram_, &ChartView::show_message);
  connect(&errors_job_, &JobRunner::failed, qq_, &ChartView::show_message);
}

std::vector<JobRunner*> ResultsPane::runners() {
  return {&signal_->runner(), &errors_job_, &sources_job_};
}

void ResultsPane::lay_out() {
  const auto row_of = [](std::initializer_list<std::pair<QWidget*, int>> cards) {
    auto* row = make_row(nullptr, card_gap);
    for (const auto& [card, width] : cards) {
      card->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
      row->addWidget(card, width);
    }
    return row;
  };
  auto* column = make_column(this, card_gap);
  column->addWidget(found_);
  column->addWidget(warnings_);
  column->addLayout(row_of({{signal_, 1}, {sources_, 1}}), 2);
  column->addLayout(row_of({{methods_, 9}, {histogram_, 5}, {qq_, 5}}), 1);
}

void ResultsPane::open_filter_menu() {
  auto* menu = new QMenu(this);
  menu->setAttribute(Qt::WA_DeleteOnClose);
  for (const Description& kind : filter_kinds()) {
    const auto toggle = [&kind](LogSetup& setup) {
      if (std::erase(setup.filters.compared, kind.name) == 0) {
        setup.filters.compared.push_back(kind.name);
      }
    };
    QAction* action = menu->addAction(qt(kind.title), this, [this, toggle] {
      session_.edit(tr("change the compared filters"), toggle);
    });
    action->setCheckable(true);
    action->setChecked(std::ranges::count(session_.setup().filters.compared, kind.name) > 0);
  }
  menu->popup(add_filter_->mapToGlobal(add_filter_->rect().bottomLeft()));
}

void ResultsPane::show_words() {
  const auto& cleaned = session_.result().cleaned;
  std::vector<std::string> warnings;
  QString found;
  if (!session_.error().empty()) {
    warnings.push_back((cleaned ? "The result could not be checked: " : "There is no result: ") +
                       session_.error());
  }
  for (std::size_t i = 0; cleaned && i < cleaned->findings.size(); ++i) {
    const Finding& finding = cleaned->findings[i];
    const auto sentence = [&](const std::string& text) {
      return cleaned->findings.size() > 1 ? session_.log()->axes.readings[i] + ": " + text
                                          : capitalised(qt(text)).toStdString();
    };
    std::ranges::transform(warnings_of(session_.result(), i), std::back_inserter(warnings),
                           sentence);
    if (i == place_of(session_.channel(), cleaned->findings.size()).finding) {
      found = in_window_terms(sentence(finding.description));
    }
  }
  std::ranges::copy(session_.preview().warnings, std::back_inserter(warnings));
  warnings_->set_warnings(warnings);
  // The line keeps its room, so that the charts stand still.
  found_->setText(found.isEmpty() ? " " : found);
}

void ResultsPane::show_review() {
  const LogResult& result = session_.result();
  const bool working = session_.work() != LogSession::Work::none;
  const auto show_nothing = [&](ResultCard* card) {
    card->show_message(working ? tr("Computing…") : QString());
  };
  if (result.columns.empty() || session_.finding() == nullptr) {
    show_nothing(methods_);
  } else {
    const std::size_t column = result.cleaned->is_position ? 0 : session_.channel();
    methods_->set_table(methods_table(result.columns.at(column).methods));
  }
  if (result.runs.empty() || session_.finding() == nullptr) {
    errors_job_.cancel();
    errors_run_.reset();
    show_nothing(histogram_);
    show_nothing(qq_);
    return;
  }
  const auto [finding, output] = place_of(session_.channel(), result.runs.size());
  if (errors_run_ == result.runs[finding] && errors_output_ == output) {
    return;
  }
  errors_run_ = result.runs[finding];
  errors_output_ = output;
  histogram_->set_outdated();
  qq_->set_outdated();
  errors_job_.start([this, run = errors_run_, output = errors_output_](const Job& job) {
    const LogErrors errors(*run, output);
    job.deliver([this, chart = histogram_chart(errors)] { histogram_->set_chart(chart); });
    job.deliver([this, chart = qq_chart(errors)] { qq_->set_chart(chart); });
  });
}

void ResultsPane::show_sources() {
  const LogResult& result = session_.result();
  if (std::exchange(sources_cleaned_, result.cleaned) == result.cleaned) {
    return;
  }
  QStringList names{tr("All")};
  for (const std::string& name :
       result.cleaned ? source_names(result) : std::vector<std::string>{}) {
    names << source_->fontMetrics().elidedText(qt(name), Qt::ElideMiddle, 120);
  }
  sources_job_.cancel();
  sources_->show_message({});
  sources_->set_maximised(false);
  sources_->setVisible(names.size() > 1);
  if (names.size() > 1) {
    set_items(source_, names);
    draw_sources();
  }
}

void ResultsPane::draw_sources() {
  sources_->set_outdated();
  sources_job_.start([this, result = session_.result(),
                      item = source_->currentIndex()](const Job& job) {
    job.deliver([this, chart = item == 0 ? sources_chart(result) : source_chart(result, item - 1)] {
      sources_->set_chart(chart);
    });
  });
}

}  // namespace noiselens
