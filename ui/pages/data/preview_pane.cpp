#include "ui/pages/data/preview_pane.h"

#include <QPushButton>

#include "ui/base/strings.h"
#include "ui/pages/data/column_grid.h"
#include "ui/pages/data/format_bar.h"
#include "ui/pages/data/log_session.h"
#include "ui/pages/data/option_words.h"
#include "ui/pages/data/warning_banner.h"
#include "ui/theme/theme.h"
#include "ui/widgets/chart_view.h"
#include "ui/widgets/controls.h"

namespace noiselens {

PreviewPane::PreviewPane(LogSession& session)
    : session_(session),
      format_(new FormatBar),
      reset_(new QPushButton(tr("Undo my corrections"))),
      problem_(make_note({}, "error")),
      warnings_(new WarningBanner("log-warnings")),
      grid_(new ColumnGrid),
      chart_(new ChartView("log", tr("Log"))),
      column_(make_combo(tr("Reading to show"), {}, "quiet")) {
  chart_->add_control(column_);
  column_->hide();
  connect(column_, &QComboBox::activated, this, &PreviewPane::show_chart);
  setObjectName("preview");
  problem_->setObjectName("log-problem");
  auto* column = make_column(this, card_gap);
  column->addWidget(make_layout_card(), 8);
  column->addWidget(chart_, 5);

  connect(&session, &LogSession::log_changed, this, &PreviewPane::show_log);
  connect(format_, &FormatBar::corrected, &session, &LogSession::set_options);
  connect(reset_, &QPushButton::clicked, this,
          [this] { session_.set_options(session_.suggested()); });
  connect(grid_, &ColumnGrid::role_chosen, this, [this](const RoleChange& change) {
    session_.set_options(with_role(session_.setup().options, session_.preview().format, change));
  });
  connect(grid_, &ColumnGrid::rows_chosen, this, [this](const RowCondition& condition) {
    LogOptions options = session_.setup().options;
    if (std::ranges::count(options.where, condition) == 0) {
      options.where.push_back(condition);
    }
    session_.set_options(options);
  });
}

QWidget* PreviewPane::make_layout_card() {
  auto* card = new QFrame;
  set_role(card, "card");
  auto* hint = new ElidedLabel;
  hint->setText(tr("Correct whatever is wrong. Click a column's heading to say what it holds."));
  reset_->setAccessibleName(reset_->text());
  QSizePolicy keeps_room = reset_->sizePolicy();
  keeps_room.setRetainSizeWhenHidden(true);
  reset_->setSizePolicy(keeps_room);

  auto* header = make_row(nullptr, 8);
  header->addWidget(make_label(tr("What was detected"), "heading"));
  header->addWidget(hint, 1);
  header->addWidget(reset_);
  auto* column = make_column(card, 6);
  column->setContentsMargins(10, 6, 10, 6);
  column->addLayout(header);
  column->addWidget(format_);
  column->addWidget(problem_);
  column->addWidget(warnings_);
  column->addWidget(grid_, 1);
  return card;
}

void PreviewPane::show_log() {
  const LogPreview& preview = session_.preview();
  format_->set_preview(preview, session_.setup().options);
  reset_->setVisible(session_.setup().options != session_.suggested());
  grid_->set_preview(preview);
  show_note(problem_, in_window_terms(preview.problem));
  warnings_->set_warnings(preview.warnings);

  column_->clear();
  if (session_.log()) {
    for (const std::string& name : session_.log()->axes.readings) {
      column_->addItem(column_->fontMetrics().elidedText(qt(name), Qt::ElideMiddle, 165));
    }
  }
  column_->setVisible(column_->count() > 1);
  show_chart();
}

void PreviewPane::show_chart() {
  chart_->canvas().set_zoom({});
  if (const auto& log = session_.log()) {
    const auto output = static_cast<std::size_t>(column_->currentIndex());
    chart_->set_chart(log_chart(log->loaded.log, log->axes, output, log->readings.at(output)));
  } else {
    chart_->show_message(session_.preview().problem.empty()
                             ? tr("Reading…")
                             : tr("The log appears here once the problem above is settled."));
  }
}

}  // namespace noiselens
