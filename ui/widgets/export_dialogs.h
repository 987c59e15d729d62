#pragma once

#include <QStringList>
#include <QWidget>
#include <filesystem>
#include <functional>

#include "ui/charts/chart.h"
#include "ui/views/shown_table.h"

// Each returns at once. The dialog then runs by itself, and reports a failure in a box.
namespace noiselens {

using FileAction = std::function<void(const std::filesystem::path&)>;

/// `filters` are like "PNG image (*.png)"; the chosen one supplies a missing extension.
/// `name` is the file's suggested stem. What `write` throws is reported.
void ask_to_save(QWidget* parent, const QString& title, const QString& name,
                 const QStringList& filters, FileAction write);

void ask_to_open(QWidget* parent, const QString& title, const QStringList& filters,
                 FileAction read);

void ask_for_folder(QWidget* parent, const QString& title, FileAction use);

void ask_to_export_data(QWidget* parent, const Figure& figure, const QString& name);
void ask_to_export_table(QWidget* parent, const ShownTable& table, const QString& name);

}  // namespace noiselens
