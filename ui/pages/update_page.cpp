#include "ui/pages/update_page.h"

#include <QPushButton>
#include <cmath>

#include "base/text.h"
#include "scenario/parts.h"
#include "ui/base/strings.h"
#include "ui/theme/theme.h"
#include "ui/views/time_chart.h"
#include "ui/widgets/chart_view.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/fields.h"
#include "ui/widgets/playback_bar.h"
#include "ui/widgets/slider_box.h"
#include "ui/widgets/table_view.h"

namespace noiselens {
namespace {

Parameter residual_parameter() {
  return {.key = "residual",
          .help = "The reading minus its prediction. You can also drag it in any chart here.",
          .range = {-1e100, 1e100},
          .slider = {-10, 10}};
}

Parameter prior_sd_parameter() {
  return {.key = "prior s.d.",
          .help = "How unsure the prediction is. You can also drag its handle in the first chart.",
          .range = {1e-100, 1e100},
          .slider = {0.05, 20, true}};
}

}  // namespace

UpdatePage::UpdatePage(Document& document)
    : Page(document, {.playback = true}),
      top_(make_row(nullptr, card_gap)),
      bottom_(make_row(nullptr, card_gap)),
      hypotheses_(new ChartView("hypotheses", tr("Hypotheses"))),
      posterior_(new ChartView("update-posterior", tr("Prior to posterior"))),
      parabola_(new ChartView("update-cost", tr("The paper's idea"))),
      influence_(new ChartView("update-influence", tr("Influence"))),
      answers_(new TableView("update-answers", tr("Answers"))),
      quantity_(make_combo(tr("Effect of a reading"), {tr("Shift"), tr("Variance")}, "quiet")),
      output_(make_combo(tr("Updated output"), {}, "quiet")),
      heading_(new ElidedLabel("heading")),
      story_(make_note()),
      residual_(new SliderBox(tr("Residual"), residual_parameter())),
      prior_sd_(new SliderBox(tr("Prior s.d."), prior_sd_parameter())),
      outlier_(make_button(tr("Next outlier"),
                           tr("Go to the next reading that is far from its prediction"))),
      back_(make_button(tr("Reset"),
                        tr("Return to the playback's step, with its own reading and prior"))) {
  influence_->add_control(quantity_);
  posterior_->add_control(output_);

  auto* side = new QWidget;
  side->setFixedWidth(356);
  auto* side_column = make_column(side, card_gap);
  side_column->addWidget(make_controls(), 1);
  side_column->addWidget(answers_);
  hypotheses_->hide();
  top_->addWidget(hypotheses_, 1);
  top_->addWidget(posterior_, 1);
  top_->addWidget(side);
  bottom_->addWidget(parabola_, 1);
  bottom_->addWidget(influence_, 1);
  auto* column = make_column(this, card_gap);
  column->addLayout(top_, 1);
  column->addLayout(bottom_, 1);
  column->addWidget(new PlaybackBar(document.playback()));

  for (ChartView* chart : {posterior_, parabola_, influence_}) {
    connect(chart, &ChartView::dragged, this, &UpdatePage::drag);
    connect(chart, &ChartView::clicked, this, [this](QPointF at) { drag(reading_handle, at); });
  }
  connect(quantity_, &QComboBox::currentIndexChanged, this, &UpdatePage::show_influence);
  connect(output_, &QComboBox::activated, this, [this](int output) {
    what_if_ = {};
    this->document().focus_playback(output);
  });
  connect(&runner_, &JobRunner::failed, this, &UpdatePage::show_message);
  connect(hypotheses_, &ChartView::dragged, this, [this](const QString&, QPointF at) {
    if (const auto& focus = this->document().focus(); focus && focus->log) {
      const double reading = focus->log->readings.at(focus->step - 1, focus->output);
      drag(reading_handle, {focus->residual + at.y() - reading, 0});
    }
  });
  connect(&hypotheses_runner_, &JobRunner::failed, hypotheses_, &ChartView::show_message);
  watch(runner_);
  watch(hypotheses_runner_);
  connect_document();
}

QWidget* UpdatePage::make_controls() {
  auto* card = new QFrame;
  set_role(card, "card");
  heading_->setObjectName("update-heading");
  story_->setObjectName("update-story");
  story_->setAlignment(Qt::AlignTop);
  // The sentences change with every step, and must not move the cards around them.
  story_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
  story_->setMinimumHeight(32);
  auto* header = make_row();
  header->addWidget(heading_, 1);
  header->addWidget(back_);
  header->addWidget(outlier_);
  auto* column = make_column(card, 3);
  column->setContentsMargins(10, 6, 8, 4);
  column->addLayout(header);
  column->addWidget(residual_);
  column->addWidget(prior_sd_);
  column->addWidget(story_, 1);

  connect(residual_, &SliderBox::changed, this,
          [this](double value) { suppose(what_if_.residual, value); });
  connect(prior_sd_, &SliderBox::changed, this,
          [this](double value) { suppose(what_if_.prior_sd, value); });
  connect(back_, &QPushButton::clicked, this, &UpdatePage::return_to_step);
  connect(outlier_, &QPushButton::clicked, this, [this] {
    if (const auto row = outlier_ahead()) {
      Playback& playback = document().playback();
      playback.nudge(static_cast<int>(*row) + 1 - playback.step());
      return_to_step();
    }
  });
  return card;
}

void UpdatePage::connect_document() {
  const auto forget = [this] {
    what_if_ = {};
    invalidate();
  };
  Playback& playback = document().playback();
  connect(&document(), &Document::focus_changed, this, &UpdatePage::invalidate);
  connect(&playback, &Playback::run_changed, this, &UpdatePage::invalidate);
  connect(&playback, &Playback::step_changed, this, forget);
  connect(&document(), &Document::page_requested, this, [forget](const QString& page) {
    if (page == "update") {
      forget();
    }
  });
  // Another log's update does not depend on the sidebar, which must not seem dead.
  connect(&document(), &Document::scenario_changed, this, [this] {
    if (shown() && handed_over()) {
      return_to_step();
    }
  });
}

bool UpdatePage::handed_over() const {
  return document().focus() && document().focus()->origin != Document::playback_origin;
}

std::optional<std::size_t> UpdatePage::outlier_ahead() const {
  const auto& run = document().playback().run();
  const auto& focus = document().focus();
  return run && focus && !handed_over() ? next_outlier(*run, focus->step - 1, focus->output)
                                        : std::nullopt;
}

std::vector<ResultCard*> UpdatePage::cards() const {
  return {hypotheses_, posterior_, parabola_, influence_, answers_};
}

void UpdatePage::drag(const QString& handle, QPointF value) {
  constexpr int digits_of_a_pixel = 4;
  const double at = rounded(value.x(), digits_of_a_pixel);
  if (handle == reading_handle) {
    suppose(what_if_.residual, at);
  } else if (at < 0) {
    suppose(what_if_.prior_sd, -at);
  }
}

void UpdatePage::suppose(std::optional<double>& quantity, double value) {
  document().playback().set_playing(false);
  quantity = value;
  invalidate();
}

void UpdatePage::return_to_step() {
  what_if_ = {};
  if (handed_over()) {
    document().focus_playback(0);
  }
  invalidate();
}

void UpdatePage::refresh() {
  std::optional<UpdateFocus> update = document().focus();
  if (update) {
    update->residual = what_if_.residual.value_or(update->residual);
    if (what_if_.prior_sd) {
      update->prior_variance = *what_if_.prior_sd * *what_if_.prior_sd;
    }
  }
  influences_.reset();
  show_controls(update);
  for (ResultCard* card : cards()) {
    card->set_outdated();
  }
  show_hypotheses(update);
  if (!update) {
    runner_.cancel();
    story_->clear();
    if (const auto& run = document().playback().run()) {
      show_message(run->reference() == nullptr
                       ? tr("None of the chosen filters applies to this noise.")
                       : tr("This step has no update: it has no reading, its prediction is "
                            "certain, or every chosen filter has diverged."));
    } else if (const QString& failure = document().playback().failure(); !failure.isEmpty()) {
      show_message(failure);
    }
    return;
  }
  runner_.start([this, focus = *update](const Job& job) {
    const UpdateParts parts(focus);
    job.deliver([this, parts, posterior = posterior_chart(parts), parabola = parabola_chart(parts),
                 table = answers_table(parts), story = update_story(parts)] {
      posterior_->set_chart(posterior);
      parabola_->set_chart(parabola);
      answers_->set_table(table);
      show_note(story_, qt(story));
    });
    job.deliver([this, charts = influence_charts(parts, job.stop())] {
      influences_ = charts;
      show_influence();
    });
  });
}

// They take the place of the posterior, which moves down.
void UpdatePage::show_hypotheses(const std::optional<UpdateFocus>& update) {
  const auto filter = update ? filter_with_hypotheses(*update) : std::nullopt;
  if (update && filter.has_value() == hypotheses_->isHidden()) {
    hypotheses_->setVisible(filter.has_value());
    (filter ? top_ : bottom_)->removeWidget(posterior_);
    (filter ? bottom_ : top_)->insertWidget(0, posterior_, 1);
  }
  if (!filter) {
    hypotheses_runner_.cancel();
    if (hypotheses_->isHidden()) {
      hypotheses_->show_message({});
    }
    return;
  }
  const double shift = update->residual - document().focus()->residual;
  hypotheses_runner_.start([this, focus = *update, filter = *filter, shift](const Job& job) {
    job.deliver([this, chart = hypotheses_chart(hypothesis_tree(
                           focus, filter, shift, job.stop()))] { hypotheses_->set_chart(chart); });
  });
}

void UpdatePage::show_controls(const std::optional<UpdateFocus>& update) {
  const bool supposed = what_if_.residual || what_if_.prior_sd;
  const auto& run = document().playback().run();
  const auto step = update ? static_cast<int>(update->step) : document().playback().step();
  const QString place =
      handed_over() ? tr("%1, row %2").arg(capitalised(qt(update->origin))) : tr("Step %1");
  heading_->setText(place.arg(shown_count(step)) + (supposed ? tr(", altered") : ""));
  back_->setVisible(supposed || handed_over());
  outlier_->setVisible(!handed_over());
  if (!update && !run) {
    return;  // The controls stay as they are for the moment that the run takes.
  }
  outlier_->setEnabled(outlier_ahead().has_value());
  residual_->setEnabled(update.has_value());
  prior_sd_->setEnabled(update.has_value());
  QStringList outputs;
  for (std::size_t i = 0; !handed_over() && run && i < run->shape.outputs; ++i) {
    outputs << qt(output_name(run->shape, i));
  }
  set_items(output_, outputs);
  output_->setVisible(outputs.size() > 1);
  if (update) {
    constexpr std::size_t most_rows = 7;
    answers_->fit_rows(
        static_cast<int>(std::min(chosen_filters(update->scenario).size() + 1, most_rows)));
    outlier_->setText(has_jumps(update->scenario) ? tr("Next surprise") : tr("Next outlier"));
    outlier_->setAccessibleName(outlier_->text());
    output_->setCurrentIndex(static_cast<int>(update->output));
    residual_->set_value(update->residual);
    prior_sd_->set_value(what_if_.prior_sd.value_or(std::sqrt(update->prior_variance)));
  }
}

void UpdatePage::show_influence() {
  const bool shift = quantity_->currentIndex() == 0;
  influence_->setObjectName(shift ? "update-influence" : "update-variance");
  if (influences_) {
    influence_->set_chart(shift ? influences_->shift : influences_->variance);
  }
}

void UpdatePage::show_message(const QString& text) {
  story_->clear();
  for (ResultCard* card : cards()) {
    card->show_message(capitalised(text));
  }
}

}  // namespace noiselens
