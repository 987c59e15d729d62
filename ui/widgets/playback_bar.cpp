#include "ui/widgets/playback_bar.h"

#include <QPushButton>
#include <array>

#include "ui/base/strings.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/jump_slider.h"

namespace noiselens {
namespace {

constexpr std::array playback_speeds{0.05, 0.125, 0.25, 0.5, 1.0, 2.0, 4.0, 16.0, 128.0};

}  // namespace

PlaybackBar::PlaybackBar(Playback& playback, QWidget* parent) : QWidget(parent) {
  QToolButton* restart = make_icon_button(Glyph::restart, tr("First step"));
  QToolButton* previous = make_icon_button(Glyph::previous, tr("Previous step"));
  QToolButton* play = make_icon_button(Glyph::play, tr("Play or pause"));
  QToolButton* next = make_icon_button(Glyph::next, tr("Next step"));
  play->setIconSize({20, 20});
  auto* scrubber = new JumpSlider;
  scrubber->setAccessibleName(tr("Step"));
  auto* position = new ElidedLabel;
  position->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
  QComboBox* speed = make_combo(tr("Speed"), {}, "quiet");
  for (const double factor : playback_speeds) {
    speed->addItem(factor < 1 ? QString("1/%1×").arg(1 / factor) : QString("%1×").arg(factor),
                   factor);
  }
  auto* new_run = new QToolButton;
  new_run->setText(tr("New run"));
  new_run->setIcon(icon(Glyph::shuffle));
  new_run->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  new_run->setFocusPolicy(Qt::TabFocus);
  new_run->setAccessibleName(tr("New run"));
  new_run->setToolTip(tr("Show the next trial of the study"));

  auto* row = make_row(this, 2);
  for (QWidget* button : {restart, previous, play, next}) {
    row->addWidget(button);
  }
  row->addSpacing(8);
  row->addWidget(scrubber, 1);
  row->addWidget(position);
  row->addSpacing(8);
  row->addWidget(speed);
  row->addWidget(new_run);

  connect(restart, &QToolButton::clicked, this, [&playback] { playback.set_step(1); });
  connect(previous, &QToolButton::clicked, this, [&playback] { playback.nudge(-1); });
  connect(next, &QToolButton::clicked, this, [&playback] { playback.nudge(1); });
  connect(play, &QToolButton::clicked, this,
          [&playback] { playback.set_playing(!playback.playing()); });
  connect(new_run, &QToolButton::clicked, &playback, &Playback::new_run);
  connect(scrubber, &QSlider::valueChanged, this,
          [&playback](int step) { playback.nudge(step - playback.step()); });
  connect(scrubber, &QSlider::sliderPressed, this, [&playback] { playback.set_playing(false); });
  connect(speed, &QComboBox::activated, this,
          [&playback, speed] { playback.set_speed(speed->currentData().toDouble()); });

  const auto position_text = [&playback](int step) {
    return tr("step %1 of %2").arg(shown_count(step), shown_count(playback.steps()));
  };
  const auto show_step = [=, &playback] {
    const QSignalBlocker quiet(scrubber);
    scrubber->setRange(1, playback.steps());
    scrubber->setValue(playback.step());
    position->setText(position_text(playback.step()));
  };
  const auto show_controls = [=, &playback] {
    play->setIcon(icon(playback.playing() ? Glyph::pause : Glyph::play, Ink::accent));
    speed->setCurrentIndex(speed->findData(playback.speed()));
    position->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    position->setFixedSize(
        position->fontMetrics().horizontalAdvance(position_text(playback.steps())) + 10, 20);
    show_step();
  };
  connect(&playback, &Playback::step_changed, this, show_step);
  connect(&playback, &Playback::controls_changed, this, show_controls);
  show_controls();
}

}  // namespace noiselens
