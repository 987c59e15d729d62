#pragma once

#include <filesystem>
#include <span>
#include <stop_token>

#include "io/log_reader.h"
#include "io/output_file.h"
#include "noiselens/clean.h"

// The table of the `clean` command: the log's own columns with their text, and then NAME_clean,
// NAME_sd and NAME_outlier for each column of readings. Ranges have x1.., x1_sd.., the covariances
// P1_2.., and NAME_residual and NAME_outlier in their place.
// The log must have been read with `ReadOptions::keep_text`.
namespace noiselens {

/// `results` has one entry for each group of the log, or one for a log without groups.
/// The caller commits. Throws `WriteError` or `Cancelled`.
void write_cleaned(OutputFile& file, const LoadedLog& loaded, std::span<const Cleaned> results,
                   const std::stop_token& stop = {});

/// For a log without groups. Replaces the file atomically.
void save_cleaned(const std::filesystem::path& path, const LoadedLog& loaded,
                  const Cleaned& cleaned, const std::stop_token& stop = {});

}  // namespace noiselens
