#pragma once

#include <QImage>
#include <filesystem>
#include <optional>
#include <vector>

#include "io/table.h"
#include "ui/charts/scale.h"

// Exports are on white, laid out for their own size, and replace their file atomically. They throw
// `InputError` for an unknown extension or an absurd size, and `WriteError`.
namespace noiselens {

/// One chart, or a grid of them as one picture.
struct Figure {
  std::vector<Chart> charts;
  int columns = 1;
  std::optional<Viewport> zoom{};  ///< of a lone chart
};

struct FigureSize {
  int width = 960;  ///< in pixels, of which a PDF has 96 to the inch
  int height = 600;
  double density = 1;  ///< a PNG has so many times as many along each side
};

QImage figure_image(const Figure& figure, const FigureSize& size);

/// Throws unless `export_figure` can take the two, so that no work is done in vain.
void check_figure_file(const std::filesystem::path& file, const FigureSize& size);

/// By the extension: .png, .svg or .pdf, or .csv for the plotted values.
void export_figure(const Figure& figure, const std::filesystem::path& file, const FigureSize& size);

/// By the extension: .csv, .md, .tex or .txt.
void export_table(const Table& table, const std::filesystem::path& file);

}  // namespace noiselens
