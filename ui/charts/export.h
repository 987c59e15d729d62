#pragma once

#include <QImage>
#include <filesystem>
#include <string>

#include "ui/charts/figure_style.h"

// Exports are on white, laid out for their own size, and replace their file atomically. They throw
// `InputError` for an unknown extension or an absurd size or style, and `WriteError`.
namespace noiselens {

QImage figure_image(const Figure& figure, const FigureSize& size, const FigureStyle& style = {});

/// Throws unless `export_figure` can take the two, so that no work is done in vain.
void check_figure_file(const std::filesystem::path& file, const FigureSize& size);

/// By the extension: .png, .svg or .pdf, or .csv for the plotted values. Returns a sentence if the
/// size is too small for the figure.
std::string export_figure(const Figure& figure, const std::filesystem::path& file,
                          const FigureSize& size, const FigureStyle& style = {});

}  // namespace noiselens
