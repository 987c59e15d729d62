#include "ui/widgets/slider_box.h"

#include <QLineEdit>
#include <QSlider>
#include <cmath>

#include "base/text.h"
#include "noiselens/error.h"
#include "ui/base/strings.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/jump_slider.h"

namespace noiselens {
namespace {

constexpr int most_positions = 1000;

double slider_value(const Slider& stretch, double share) {
  if (stretch.logarithmic) {
    return std::exp(std::lerp(std::log(stretch.lower), std::log(stretch.upper), share));
  }
  return std::lerp(stretch.lower, stretch.upper, share);
}

double slider_share(const Slider& stretch, double value) {
  const auto place = [&](double at) {
    return stretch.logarithmic ? std::log(std::max(at, stretch.lower)) : at / 2;
  };
  return (place(value) - place(stretch.lower)) / (place(stretch.upper) - place(stretch.lower));
}

/// To the few digits that a slider can tell apart, so that files and commands stay readable.
double slider_rounded(const Slider& stretch, double value) {
  if (!stretch.logarithmic) {
    const double unit = std::pow(10, std::floor(std::log10((stretch.upper - stretch.lower) / 90)));
    value = std::round(value / unit) * unit + 0.0;
  }
  return QString::number(value, 'g', stretch.logarithmic ? 3 : 12).toDouble();
}

/// With as many of five digits as the box has room for, so that no exponent is cut off.
QString fitted_text(double value, const QLineEdit& box) {
  constexpr int padding = 14;
  box.ensurePolished();
  QString text;
  for (int digits = 5; digits > 0; --digits) {
    text =
        qt(number_text(value, digits)).replace("e+", "e").replace("e0", "e").replace("e-0", "e-");
    if (box.fontMetrics().horizontalAdvance(text) <= box.width() - padding) {
      break;
    }
  }
  return text;
}

}  // namespace

SliderBox::SliderBox(const QString& label, Parameter parameter, QWidget* parent)
    : QWidget(parent),
      parameter_(std::move(parameter)),
      stretch_(parameter_.slider),
      slider_(new JumpSlider),
      box_(new QLineEdit),
      error_(make_note({}, "error")) {
  setObjectName(qt(parameter_.key));
  setToolTip(plain_tip(qt(parameter_.help)));
  slider_->setAccessibleName(label);
  slider_->setAccessibleDescription(qt(parameter_.help));
  box_->setAccessibleName(label);
  box_->setFixedSize(68, 22);
  box_->setAlignment(Qt::AlignRight);
  box_->setPlaceholderText(tr("auto"));

  auto* row = make_row();
  row->addWidget(make_row_label(label));
  row->addWidget(slider_, 1);
  row->addWidget(box_);
  auto* column = make_column(this, 2);
  column->addLayout(row);
  column->addWidget(error_);

  connect(slider_, &QSlider::valueChanged, this, &SliderBox::slide_to);
  connect(slider_, &QSlider::sliderPressed, this, &SliderBox::drag_started);
  connect(slider_, &QSlider::sliderReleased, this, &SliderBox::drag_ended);
  connect(box_, &QLineEdit::editingFinished, this, &SliderBox::take_typed);
  set_value({});
}

void SliderBox::set_value(std::optional<double> value) {
  // What the user is typing stays, unless the value itself changes under it.
  if (value != value_ || !box_->isModified()) {
    const bool whole = parameter_.kind == Kind::integer;
    box_->setText(value ? (whole ? qt(number_text(*value)) : fitted_text(*value, *box_)) : "");
    box_->setCursorPosition(0);
    show_error({});
  }
  value_ = value;
  set_role(slider_, value ? "" : "unset");
  if (sliding_ || slider_->isSliderDown()) {
    return;
  }
  if (value) {
    stretch_to(*value);
  }
  const double span = stretch_.upper - stretch_.lower;
  const bool few = parameter_.kind == Kind::integer && !stretch_.logarithmic && span < 100;
  const int positions = few ? static_cast<int>(span) : most_positions;
  const QSignalBlocker quiet(slider_);
  slider_->setRange(0, positions);
  slider_->setSingleStep(std::max(1, positions / 100));
  slider_->setPageStep(std::max(1, positions / 10));
  slider_->setValue(qRound(positions * (value ? slider_share(stretch_, *value) : 0.5)));
}

void SliderBox::stretch_to(double value) {
  stretch_ = parameter_.slider;
  const double room = stretch_.logarithmic ? 9 * value : std::abs(value);
  if (value > stretch_.upper) {
    stretch_.upper = std::min({value + room, parameter_.range.upper, 1e308});
    if (stretch_.logarithmic && value > 100 * parameter_.slider.upper) {
      stretch_.lower = value / 1000;
    }
  } else if (value < stretch_.lower && !stretch_.logarithmic) {
    stretch_.lower = std::max({value - room, parameter_.range.lower, -1e308});
  } else if (value < stretch_.lower && value > 1e-300) {
    stretch_.lower = std::max(value / 10, parameter_.range.lower);
    stretch_.upper = value < parameter_.slider.lower / 100 ? value * 1000 : stretch_.upper;
  }
}

void SliderBox::show_error(const QString& message) {
  show_note(error_, message);
  set_role(box_, message.isEmpty() ? "" : "invalid");
}

void SliderBox::slide_to(int position) {
  double value =
      slider_rounded(stretch_, slider_value(stretch_, 1.0 * position / slider_->maximum()));
  value = std::clamp(value, stretch_.lower, stretch_.upper);
  value = parameter_.kind == Kind::integer ? std::round(value) : value;
  const Range& range = parameter_.range;
  if (value == value_ || !std::isfinite(value) || (range.excludes_lower && value <= range.lower)) {
    return;
  }
  sliding_ = true;
  set_value(value);
  emit changed(value);
  sliding_ = false;
}

void SliderBox::take_typed() {
  if (!box_->isModified()) {
    return;
  }
  const QString text = box_->text().trimmed();
  box_->setModified(false);
  if (text.isEmpty() && optional_) {
    set_value({});
    emit cleared();
    return;
  }
  const std::optional<double> typed = typed_number(text);
  try {
    check_value(parameter_, typed ? Value(*typed) : Value(text.toStdString()), parameter_.key);
  } catch (const InputError& error) {
    set_value(value_);
    show_error(qt(error.what()));
    return;
  }
  set_value(typed);
  emit changed(*typed);
}

}  // namespace noiselens
