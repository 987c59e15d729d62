#pragma once

#include <QString>
#include <string>

namespace noiselens {

/// The name of the control that stands for a command-line option such as "--separator".
QString control_name(const QString& flag);

/// A message of the library, with each command-line option put as the control that stands for it.
QString in_window_terms(const std::string& message);

}  // namespace noiselens
