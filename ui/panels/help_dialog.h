#pragma once

#include <QString>

class QWidget;

namespace noiselens {

/// Opens the built-in help at a topic: "filters", "noise", "systems", "keys" or "about".
/// `entry` is the name of a filter, a family or a model in it.
void show_help(QWidget* from, const QString& topic, const QString& entry = {});

}  // namespace noiselens
