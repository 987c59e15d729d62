#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "io/output_file.h"
#include "io/table.h"
#include "io/text_column.h"
#include "noiselens/estimate.h"
#include "track/tracker.h"

// Estimates in the columns of the `filter` command, and simulated runs in those of `simulate`.
namespace noiselens {

/// Writes the header with the first row, and then row by row.
class EstimateWriter {
 public:
  /// `nees` is a column only for a log with truth.
  EstimateWriter(OutputFile& file, bool has_truth) : file_(file), has_truth_(has_truth) {}

  /// Without `time_text`, t counts from 1.
  void write(std::string_view time_text, const EstimateRow& row);

  /// `write` in two halves, for any row but the first: gathering its numbers, and printing them.
  static void gather(const EstimateRow& row, bool has_truth, std::vector<double>& numbers);
  void print(std::string_view time_text, std::span<const double> numbers);

 private:
  /// A recent number of a column. Covariances settle on one or two values, and copying is far
  /// cheaper than formatting.
  struct Digits {
    double value = 0;
    std::size_t length = 1;
    std::array<char, longest_csv_number> text{'0'};
  };

  void start(const EstimateRow& row);

  OutputFile& file_;
  bool has_truth_;
  std::int64_t rows_ = 0;
  std::vector<Digits> recent_;  ///< of the last even row, and then of the last odd one
  std::vector<double> numbers_;
  std::string line_;
};

/// `time_text` is that of `LoadedLog`. The caller commits. Throws `WriteError` or `Cancelled`.
void write_estimates(OutputFile& file, const Estimates& estimates, const TextColumn& time_text,
                     const std::stop_token& stop = {});

/// Replaces the file atomically.
void save_estimates(const std::filesystem::path& path, const Estimates& estimates,
                    const TextColumn& time_text, const std::stop_token& stop = {});

/// The columns t, y1.. and truth1.., with t from 1. The caller commits.
void write_simulation(OutputFile& file, const Log& log);

}  // namespace noiselens
