#pragma once

#include <QWidget>
#include <optional>

#include "base/parameter.h"

class QLabel;
class QLineEdit;
class QSlider;

namespace noiselens {

/// A number's name, a slider over its usual stretch, and a box that takes any valid value.
class SliderBox : public QWidget {
  Q_OBJECT

 public:
  /// The parameter's key is the object's name, and stands in messages.
  SliderBox(const QString& label, Parameter parameter, QWidget* parent = nullptr);

  /// Signals nothing. Empty shows "auto". The slider stretches to reach a value outside it.
  void set_value(std::optional<double> value);
  [[nodiscard]] std::optional<double> value() const { return value_; }

  /// Whether an emptied box signals `cleared`, for a key that may be left out.
  void set_optional(bool optional) { optional_ = optional; }

  /// Shows a message under the box until the next value. For a rule that the box cannot know.
  void show_error(const QString& message);

  [[nodiscard]] QSlider* slider() const { return slider_; }
  [[nodiscard]] QLineEdit* box() const { return box_; }

 signals:
  /// By the user, and within the parameter's range.
  void changed(double value);
  void cleared();
  void drag_started();
  void drag_ended();

 private:
  void slide_to(int position);
  void take_typed();
  void stretch_to(double value);

  Parameter parameter_;
  Slider stretch_;
  std::optional<double> value_;
  bool optional_ = false;
  bool sliding_ = false;
  QSlider* slider_;
  QLineEdit* box_;
  QLabel* error_;
};

}  // namespace noiselens
