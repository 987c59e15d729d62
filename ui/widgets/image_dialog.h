#pragma once

#include <QString>

#include "ui/charts/chart.h"

class QWidget;

namespace noiselens {

/// Opens the dialog that styles a figure beside a preview, and then asks for its file. `name` is
/// the card's, and the file's suggested stem. It returns at once.
void ask_to_export_image(QWidget* parent, const Figure& figure, const QString& name);

}  // namespace noiselens
