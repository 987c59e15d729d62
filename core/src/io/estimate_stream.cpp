#include "io/estimate_stream.h"

#include <utility>

namespace noiselens {

void EstimateStream::write(const RowLabel& label, const EstimateRow& row) {
  if (!std::exchange(started_, true)) {
    writer_.write(label, row);
    return;
  }
  filling_.times.push_back(label.time);
  filling_.groups.push_back(label.group);
  EstimateWriter::gather(row, has_truth_, filling_.numbers);

  constexpr std::size_t numbers_in_batch = 65'536;
  if (filling_.numbers.size() >= numbers_in_batch) {
    wait();
    std::swap(filling_, leaving_);
    written_ = std::async(std::launch::async, [this] { write_out(leaving_); });
  }
}

void EstimateStream::flush() {
  wait();
  write_out(filling_);
  file_.flush();
}

void EstimateStream::wait() {
  if (written_.valid()) {
    written_.get();
  }
}

void EstimateStream::write_out(Batch& batch) {
  const std::size_t rows = batch.times.size();
  for (std::size_t i = 0; i < rows; ++i) {
    const std::size_t width = batch.numbers.size() / rows;
    writer_.print({batch.times[i], batch.groups[i]},
                  std::span(batch.numbers).subspan(i * width, width));
  }
  batch.times.clear();
  batch.groups.clear();
  batch.numbers.clear();
}

}  // namespace noiselens
