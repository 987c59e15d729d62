#pragma once

#include <QString>
#include <filesystem>

#include "ui/charts/figure_style.h"

// What the export dialog remembers. Whatever is missing or damaged takes its default.
namespace noiselens {

struct ExportSettings {
  FigureSize size{.density = 2};
  FigureStyle style{};
  QString format{};  ///< "png", "svg" or "pdf"; empty until one has been chosen
};

/// A title of one's own and the axes belong to the card of that name, for as long as it shows the
/// same quantities. The rest holds for all figures.
ExportSettings stored_export_settings(const QString& name = {}, const Figure& figure = {});
void store_export_settings(const ExportSettings& chosen, const QString& name, const Figure& figure);

/// Writes the figure with its stored settings, and its values as CSV. Until a format has been
/// chosen, it writes all three. Throws `WriteError`.
void export_figure_into(const Figure& figure, const std::filesystem::path& folder,
                        const QString& name);

}  // namespace noiselens
