#pragma once

#include <QIcon>

#include "ui/theme/ink.h"

namespace noiselens {

enum class Glyph {
  play,
  pause,
  previous,
  next,
  restart,
  shuffle,
  maximise,
  restore,
  more,
  reset_zoom,
  collapsed,
  expanded,
  add,
  remove,
  close,
  help,
  swatch,  ///< a dot, to show a filter's colour
};

/// Sharp at any size, and in the colour of whichever theme is on when it is painted.
QIcon icon(Glyph glyph, Ink ink = Ink::muted);

}  // namespace noiselens
