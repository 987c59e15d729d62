#include "io/log/row_stream.h"

#include <algorithm>
#include <numeric>

namespace noiselens {

void check_held(const std::string& source, std::size_t rows, std::size_t most_rows,
                std::size_t bytes) {
  if (rows > most_rows || bytes > limits::log_bytes_in_memory) {
    throw InputError(
        source + " has more than the " +
        (rows > most_rows ? std::to_string(most_rows) + " rows"
                          : std::to_string(limits::log_bytes_in_memory) + " bytes") +
        " that are held in memory; --rows takes a part, and `noiselens filter` without "
        "--smooth takes any number of rows that are in order");
  }
}

RowStream::RowStream(const Detection& found, const LogOptions& options, const std::string& source,
                     Lines lines, Remarks::Warn warn)
    : found_(found),
      options_(options),
      lines_(std::move(lines)),
      remarks_(found.format, source, std::move(warn)),
      picker_(found, options, remarks_),
      parser_(found, options, remarks_),
      timeline_(found.format, found.sensor_columns, remarks_),
      splitter_(found.format.separator) {}

const ParsedRow* RowStream::next() {
  while (ParsedRow* row = found_.must_be_held ? next_held() : next_in_file()) {
    if (timeline_.place(*row)) {
      return row;
    }
  }
  return nullptr;
}

ParsedRow* RowStream::next_in_file() {
  while (!ended_) {
    const LogLine* line = picker_.done() ? nullptr : lines_();
    if (line == nullptr) {
      ended_ = true;
      parser_.finish();
    } else if (const auto cells = picker_.pick(*line); !cells.empty()) {
      if (ParsedRow* row = parser_.parse(*line, cells)) {
        return row;
      }
    }
  }
  return nullptr;
}

ParsedRow* RowStream::next_held() {
  if (!ended_) {
    hold_all();
  }
  if (due_.empty()) {
    return nullptr;
  }
  const LogLine line{held_text_[due_.back()], held_lines_[due_.back()]};
  due_.pop_back();
  return parser_.parse(line, splitter_.split(line.text));
}

void RowStream::hold_all() {
  std::vector<Instant> instants;
  std::vector<int> groups;
  while (const ParsedRow* row = next_in_file()) {
    held_text_.push_back(row->line.text);
    held_lines_.push_back(row->line.number);
    instants.push_back(row->instant);
    groups.push_back(row->group);
    check_held(remarks_.source(), groups.size(), limits::log_rows_in_memory, held_text_.bytes());
  }
  const std::vector<double> seconds = seconds_from_first(instants, found_.format.time_format);
  due_.resize(seconds.size());
  std::iota(due_.begin(), due_.end(), 0);
  if (options_.sort) {
    std::ranges::stable_sort(due_, {}, [&](std::size_t row) { return seconds[row]; });
  } else if (count_steps(seconds, groups).rises == 0) {
    remarks_.warn(remarks_.source() + " has its newest row first, and is read from its end");
    std::ranges::reverse(due_);
  }
  std::ranges::reverse(due_);
  parser_.forget_labels();
}

}  // namespace noiselens
