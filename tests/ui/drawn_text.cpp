#include "ui/drawn_text.h"

#include <QFontMetricsF>
#include <QPaintEngine>

namespace noiselens::test {
namespace {

class TextRecorder : public QPaintEngine, public QPaintDevice {
 public:
  explicit TextRecorder(QSize size) : QPaintEngine(AllFeatures), size_(size) {}

  std::vector<DrawnText> texts;

  [[nodiscard]] QPaintEngine* paintEngine() const override {
    return const_cast<TextRecorder*>(this);
  }
  [[nodiscard]] Type type() const override { return User; }
  bool begin(QPaintDevice* /*device*/) override { return true; }
  bool end() override { return true; }
  void updateState(const QPaintEngineState& /*state*/) override {}
  void drawPath(const QPainterPath& /*path*/) override {}
  void drawPixmap(const QRectF& /*to*/, const QPixmap& /*picture*/,
                  const QRectF& /*from*/) override {}
  using QPaintEngine::drawPolygon;
  void drawPolygon(const QPointF* /*points*/, int /*count*/, PolygonDrawMode /*mode*/) override {}

  void drawTextItem(const QPointF& at, const QTextItem& item) override {
    const QRectF ink = QFontMetricsF(item.font()).tightBoundingRect(item.text());
    if (!item.text().trimmed().isEmpty()) {
      texts.push_back({item.text(), painter()->transform().mapRect(ink.translated(at)),
                       painter()->pen().color()});
    }
  }

 protected:
  [[nodiscard]] int metric(PaintDeviceMetric which) const override {
    switch (which) {
      case PdmWidth:
        return size_.width();
      case PdmHeight:
        return size_.height();
      case PdmDevicePixelRatio:
        return 1;
      case PdmDevicePixelRatioScaled:
        return static_cast<int>(devicePixelRatioFScale());
      default:
        return 96;
    }
  }

 private:
  QSize size_;
};

}  // namespace

std::vector<DrawnText> drawn_text(const Sheet& sheet) {
  TextRecorder recorder(sheet.size().toSize());
  sheet.paint(recorder);
  return recorder.texts;
}

QStringList drawn_words(const Sheet& sheet) {
  QStringList words;
  for (const DrawnText& each : drawn_text(sheet)) {
    words << each.text.trimmed();
  }
  return words;
}

QString text_fault(const Sheet& sheet) {
  const std::vector<DrawnText> texts = drawn_text(sheet);
  for (const DrawnText& each : texts) {
    if (each.text.contains("…") || !QRectF({}, sheet.size()).contains(each.rect)) {
      return each.text + " is cut off";
    }
    for (const DrawnText& other : texts) {
      if (&other != &each && other.rect.intersects(each.rect.adjusted(1, 1, -1, -1))) {
        return each.text + " is on " + other.text;
      }
    }
  }
  return {};
}

}  // namespace noiselens::test
