#include "ui/pages/data/data_page.h"

#include <QFileInfo>
#include <QPushButton>
#include <QSettings>
#include <QStackedWidget>

#include "noiselens/error.h"
#include "ui/base/strings.h"
#include "ui/pages/data/clean_step.h"
#include "ui/pages/data/export_step.h"
#include "ui/pages/data/open_step.h"
#include "ui/pages/data/preview_pane.h"
#include "ui/pages/data/results_pane.h"
#include "ui/theme/theme.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/result_card.h"

namespace noiselens {
namespace {

/// In the order of the stack.
enum class DataPane { welcome, preview, results };

constexpr const char* log_file_key = "file";
constexpr const char* log_setup_key = "setup";
/// Stored in place of a file's path, which is absolute.
constexpr const char* example_word = "example";

}  // namespace

DataPage::DataPage(Document& document)
    : Page(document, {.sidebar = false}),
      open_(new OpenStep(session_)),
      export_(new ExportStep(session_, document)),
      panes_(new QStackedWidget) {
  auto* steps = new QWidget;
  steps->setFixedWidth(292);
  auto* column = make_column(steps, card_gap);
  column->addWidget(open_);
  column->addWidget(new CleanStep(session_, document), 1);
  column->addWidget(export_);

  auto* preview = new PreviewPane(session_);
  auto* results = new ResultsPane(session_);
  ResultCard::make_card_area(preview);
  ResultCard::make_card_area(results);
  panes_->addWidget(make_welcome());
  panes_->addWidget(preview);
  panes_->addWidget(results);
  auto* row = make_row(this, card_gap);
  row->addWidget(steps);
  row->addWidget(panes_, 1);

  keep_working_when_hidden();
  watch(session_.runner());
  watch(export_->writer());
  for (JobRunner* runner : results->runners()) {
    watch(*runner);
  }
  connect(&session_, &LogSession::changed, this, &DataPage::show_pane);
  connect(open_, &OpenStep::preview_wish_changed, this, &DataPage::show_pane);
  connect(results, &ResultsPane::reading_chosen, this, &DataPage::show_update);
  connect(&session_, &LogSession::log_changed, &document,
          [&] { document.set_log_columns(session_.preview().format.names); });
  connect(&session_, &LogSession::opened, this, &Page::file_opened);
  connect(&session_, &LogSession::not_opened, this, [this](const QString& message) {
    attempt(window(), tr("Open a log"), [&] { throw Error(message.toStdString()); });
  });
}

// The widgets refer to the session, which as a member would go before them.
DataPage::~DataPage() { qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly)); }

QWidget* DataPage::make_welcome() {
  QLabel* title = make_label(tr("Drop a sensor log here"));
  title->setFont(ui_font(22, QFont::DemiBold));
  QLabel* text =
      make_note(tr("A CSV or text file with one or more columns of readings, or ranges to anchors. "
                   "It is cleaned at once."));
  text->setAlignment(Qt::AlignCenter);
  QPushButton* open = step_button(tr("Choose a file…"), {});
  QPushButton* example = step_button(tr("Try the simulated example"), {});
  set_role(open, "primary");
  connect(open, &QPushButton::clicked, open_, &OpenStep::ask_for_file);
  connect(example, &QPushButton::clicked, this, [this] { session_.open({}); });

  auto* buttons = make_row(nullptr, 10);
  buttons->addStretch();
  buttons->addWidget(open);
  buttons->addWidget(example);
  buttons->addStretch();
  auto* card = new QFrame;
  set_role(card, "card");
  auto* column = make_column(card, 14);
  column->addStretch(4);
  column->addWidget(title, 0, Qt::AlignHCenter);
  column->addWidget(text);
  column->addLayout(buttons);
  column->addStretch(5);
  return card;
}

void DataPage::open_data(const std::filesystem::path& file) { session_.open(file); }

void DataPage::filter_data_with(const Scenario& scenario) { session_.borrow_when_open(scenario); }

int DataPage::export_into(const std::filesystem::path& folder) {
  return Page::export_into(folder) + export_->export_into(folder);
}

QString DataPage::unsaved_work() const {
  return export_->writer().busy() ? tr("the export that is being written") : QString();
}

void DataPage::save(bool ask_for_name) { export_->save_scenario(ask_for_name); }

void DataPage::save_state(QSettings& settings) const {
  const std::optional<LogSource>& source = session_.source();
  // A pipe cannot be read again. Without a log, the last one may still be on its way back.
  if (source && (source->file.empty() || !source->bytes)) {
    settings.setValue(log_file_key, source->file.empty()
                                        ? example_word
                                        : QFileInfo(from_path(source->file)).absoluteFilePath());
    settings.setValue(log_setup_key, setup_text(session_.setup()));
  }
}

void DataPage::restore_state(const QSettings& settings) {
  const QString file = settings.value(log_file_key).toString();
  const QFileInfo info(file);
  if (file == example_word || (info.isAbsolute() && info.isFile() && info.isReadable())) {
    session_.open(info.isAbsolute() ? to_path(file) : std::filesystem::path(),
                  parse_setup(settings.value(log_setup_key).toString()));
  } else if (info.isAbsolute()) {
    emit document().announced(tr("The last log, %1, can no longer be read.").arg(file));
  }
}

void DataPage::show_pane() {
  const DataPane pane = open_->wants_preview() ? DataPane::preview : DataPane::results;
  panes_->setCurrentIndex(static_cast<int>(session_.source() ? pane : DataPane::welcome));
}

void DataPage::show_update(std::size_t row, std::size_t channel) {
  const auto& runs = session_.result().runs;
  const auto [finding, output] = place_of(channel, runs.size());
  if (runs.empty() || !runs[finding]) {
    return;
  }
  if (const auto focus = update_at(*runs[finding], row, output, "data")) {
    document().set_focus(*focus);
    emit document().page_requested("update");
  } else {
    emit document().announced(
        tr("Row %1 has no update to show.").arg(shown_count(static_cast<long long>(row) + 1)));
  }
}

}  // namespace noiselens
