#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/output_file.h"
#include "io/table.h"
#include "io/text_column.h"
#include "noiselens/estimate.h"
#include "track/tracker.h"

// Estimates in the columns of the `filter` command, and simulated runs in those of `simulate`.
namespace noiselens {

/// The columns that only some logs have.
struct EstimateColumns {
  bool nees = false;    ///< for a log with truth
  std::string group{};  ///< the name of a last column that tells the runs apart; empty for none
};

/// The cells of a row that are text.
struct RowLabel {
  std::string_view time{};  ///< without one, t counts from 1
  std::string_view group{};
};

/// Writes the header with the first row, and then row by row.
class EstimateWriter {
 public:
  EstimateWriter(OutputFile& file, EstimateColumns columns)
      : file_(file), columns_(std::move(columns)) {}

  void write(const RowLabel& label, const EstimateRow& row);
  void write(const RowLabel& label, const Estimates& estimates, std::size_t row);

  /// `write` in two halves, for any row but the first: gathering its numbers, and printing them.
  static void gather(const EstimateRow& row, bool has_truth, std::vector<double>& numbers);
  void print(const RowLabel& label, std::span<const double> numbers);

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
  EstimateColumns columns_;
  std::int64_t rows_ = 0;
  std::vector<Digits> recent_;  ///< of the last even row, and then of the last odd one
  std::vector<double> numbers_;
  EstimateRow copied_;
  std::string line_;
};

/// `time_text` is that of `LoadedLog`. Replaces the file atomically. Throws `WriteError` or
/// `Cancelled`.
void save_estimates(const std::filesystem::path& path, const Estimates& estimates,
                    const TextColumn& time_text, const std::stop_token& stop = {});

/// The columns t, y1.. and truth1.., with t from `dt` in steps of `dt`. The caller commits.
void write_simulation(OutputFile& file, const Log& log, double dt);

}  // namespace noiselens
