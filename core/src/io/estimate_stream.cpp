#include "io/estimate_stream.h"

#include <utility>

namespace noiselens {

void EstimateStream::write(std::string_view time_text, const EstimateRow& row) {
  if (!std::exchange(started_, true)) {
    writer_.write(time_text, row);
    return;
  }
  filling_.times += time_text;
  filling_.time_ends.push_back(filling_.times.size());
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
  const std::size_t rows = batch.time_ends.size();
  for (std::size_t i = 0; i < rows; ++i) {
    const std::size_t width = batch.numbers.size() / rows;
    const std::size_t start = i == 0 ? 0 : batch.time_ends[i - 1];
    writer_.print(std::string_view(batch.times).substr(start, batch.time_ends[i] - start),
                  std::span(batch.numbers).subspan(i * width, width));
  }
  batch.times.clear();
  batch.time_ends.clear();
  batch.numbers.clear();
}

}  // namespace noiselens
