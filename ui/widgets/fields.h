#pragma once

#include <QString>

class QPushButton;
class QSpinBox;

namespace noiselens {

/// Its text is its accessible name too.
QPushButton* make_button(const QString& text, const QString& tip = {});

/// A box for a whole number, which signals once the typing is done. `name` is its accessible name.
QSpinBox* make_count_box(const QString& name, int least, int most);

}  // namespace noiselens
