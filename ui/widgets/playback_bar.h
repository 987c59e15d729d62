#pragma once

#include <QWidget>

#include "ui/document/playback.h"

namespace noiselens {

/// Play, pause, step, scrub, speed and new run. Any page that follows the playback can hold one.
class PlaybackBar : public QWidget {
  Q_OBJECT

 public:
  explicit PlaybackBar(Playback& playback, QWidget* parent = nullptr);
};

}  // namespace noiselens
