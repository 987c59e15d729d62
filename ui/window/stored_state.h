#pragma once

#include <QStringList>

#include "ui/document/document.h"
#include "ui/theme/theme.h"

// What is kept from one start to the next. Whatever is missing or damaged takes its default.
namespace noiselens {

/// Its file as that is now, or else as it was stored, or else the impulsive scenario.
Document::Origin last_scenario();
void store_last_scenario(const Document::Origin& origin);

/// Without a choice, the one that suits the desktop.
const Theme& stored_theme();
void store_theme(const Theme& chosen);

/// Scenarios and data, the latest first.
QStringList recent_files();
void remember_file(const QString& file);
void forget_files();

}  // namespace noiselens
