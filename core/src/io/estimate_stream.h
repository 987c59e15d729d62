#pragma once

#include <future>
#include <vector>

#include "io/estimate_csv.h"

namespace noiselens {

/// An `EstimateWriter` on a thread of its own, since writing the digits takes as long as reading
/// and filtering together. It holds two batches of rows at most.
class EstimateStream {
 public:
  EstimateStream(OutputFile& file, const EstimateColumns& columns)
      : file_(file), has_truth_(columns.nees), writer_(file, columns) {}

  /// May throw the `WriteError` of an earlier row.
  void write(const RowLabel& label, const EstimateRow& row);

  /// Writes all rows so far and flushes the file, which nothing else may use before this.
  void flush();

 private:
  struct Batch {
    TextColumn times;
    TextColumn groups;
    std::vector<double> numbers;
  };

  /// Keeps what each thread changes on cache lines of its own.
  static constexpr std::size_t apart = 128;

  void wait();
  void write_out(Batch& batch);

  OutputFile& file_;
  bool has_truth_;
  bool started_ = false;
  Batch filling_;
  alignas(apart) EstimateWriter writer_;
  Batch leaving_;
  std::future<void> written_;  ///< last, so that it is waited for while the rest still stands
};

}  // namespace noiselens
