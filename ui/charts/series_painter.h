#pragma once

#include <QPainter>
#include <memory>

#include "ui/charts/frame.h"
#include "ui/theme/theme.h"

namespace noiselens {

/// Draws a chart's lines and bands with Qt Charts, which no other file knows of. It keeps its
/// series from one frame to the next.
class SeriesPainter {
 public:
  SeriesPainter();
  SeriesPainter(const SeriesPainter&) = delete;
  SeriesPainter& operator=(const SeriesPainter&) = delete;
  ~SeriesPainter();

  void paint(QPainter& painter, const Frame& frame, const Theme& colours);

 private:
  struct Scene;
  std::unique_ptr<Scene> scene_;
};

}  // namespace noiselens
