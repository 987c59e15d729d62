#include "io/estimate_csv.h"

#include <algorithm>
#include <cstring>
#include <iterator>

#include "base/strings.h"
#include "base/text.h"
#include "io/log/time_text.h"

namespace noiselens {
namespace {

/// Appends ",name1,name2" and so on.
void append_numbered(std::string& header, std::string_view name, std::size_t count) {
  for (std::size_t i = 1; i <= count; ++i) {
    header.append(",").append(name).append(std::to_string(i));
  }
}

/// Whether a time or an id can stand in a CSV cell as it is. A negative number is no formula.
bool is_plain(std::string_view text) {
  const auto harmless = [](char letter) { return letter >= '-' && letter <= ':'; };
  return text.empty() ||
         (is_digit(text.front()) && std::all_of(text.begin(), text.end(), harmless)) ||
         parse_time(text, TimeFormat::seconds);
}

void copy_row(const Series& series, std::size_t row, std::vector<double>& values) {
  values.assign(series.row(row).begin(), series.row(row).end());
}

}  // namespace

void EstimateWriter::start(const EstimateRow& row) {
  const std::size_t states = row.mean.size();
  std::string header = "t";
  append_numbered(header, "x", states);
  for (std::size_t i = 1; i <= states; ++i) {
    for (std::size_t j = i; j <= states; ++j) {
      header.append(",P").append(std::to_string(i)).append("_").append(std::to_string(j));
    }
  }
  header += ",loglik";
  for (const std::string_view name : {"residual", "pit", "outlier"}) {
    append_numbered(header, name, row.pit.size());
  }
  header += columns_.nees ? ",nees" : "";
  recent_.resize(2 * std::count(header.begin(), header.end(), ','));
  if (!columns_.group.empty()) {
    const bool taken = std::ranges::count(split(header, ','), columns_.group) > 0;
    header.append(",").append(csv_text(columns_.group + (taken ? "_2" : "")));
  }
  file_.write(header + "\n");
}

void EstimateWriter::write(const RowLabel& label, const EstimateRow& row) {
  if (rows_ == 0) {
    start(row);
  }
  numbers_.clear();
  gather(row, columns_.nees, numbers_);
  print(label, numbers_);
}

void EstimateWriter::write(const RowLabel& label, const Estimates& estimates, std::size_t row) {
  copy_row(estimates.mean, row, copied_.mean);
  copy_row(estimates.covariance, row, copied_.covariance);
  copy_row(estimates.residual, row, copied_.residual);
  copy_row(estimates.pit, row, copied_.pit);
  copy_row(estimates.outlier, row, copied_.outlier);
  copied_.loglik = estimates.loglik[row];
  copied_.nees = estimates.nees[row];
  write(label, copied_);
}

void EstimateWriter::gather(const EstimateRow& row, bool has_truth, std::vector<double>& numbers) {
  using Part = std::span<const double>;
  for (const Part part :
       {Part(row.mean), Part(row.covariance), Part(&row.loglik, 1), Part(row.residual),
        Part(row.pit), Part(row.outlier), Part(&row.nees, has_truth ? 1 : 0)}) {
    // For so few, this is faster than the memmove of an insert.
    std::ranges::copy(part, std::back_inserter(numbers));
  }
}

void EstimateWriter::print(const RowLabel& label, std::span<const double> numbers) {
  ++rows_;
  std::string_view time_text = label.time;
  std::string escaped;
  if (!is_plain(time_text)) {
    time_text = escaped = csv_text(time_text);
  }
  const std::size_t room = time_text.size() + (numbers.size() + 2) * (longest_csv_number + 1);
  line_.resize(std::max(line_.size(), room));
  char* out = time_text.empty() ? write_csv_number(line_.data(), static_cast<double>(rows_))
                                : std::copy(time_text.begin(), time_text.end(), line_.data());
  Digits* digits = recent_.data() + (rows_ % 2 == 0 ? 0 : numbers.size());
  for (const double value : numbers) {
    if (value != digits->value) {
      digits->value = value;
      digits->length = write_csv_number(digits->text.data(), value) - digits->text.data();
    }
    *out++ = ',';
    std::memcpy(out, digits->text.data(), digits->text.size());
    out += digits++->length;
  }
  *out++ = columns_.group.empty() ? '\n' : ',';
  file_.write({line_.data(), out});
  if (!columns_.group.empty()) {
    file_.write((is_plain(label.group) ? std::string(label.group) : csv_text(label.group)) + "\n");
  }
}

void save_estimates(const std::filesystem::path& path, const Estimates& estimates,
                    const TextColumn& time_text, const std::stop_token& stop) {
  OutputFile file(path);
  EstimateWriter writer(file, {.nees = estimates.summary.rmse.has_value()});
  for (std::size_t row = 0; row < estimates.mean.rows(); ++row) {
    if (stop.stop_requested()) {
      throw Cancelled();
    }
    writer.write({row < time_text.size() ? time_text[row] : std::string_view()}, estimates, row);
  }
  file.commit();
}

void write_simulation(OutputFile& file, const Log& log, double dt) {
  std::string text = "t";
  append_numbered(text, "y", log.readings.width);
  append_numbered(text, "truth", log.truth.width);
  file.write(text + "\n");
  std::vector<double> values;
  for (std::size_t i = 0; i < log.readings.rows(); ++i) {
    values.assign(1, rounded(static_cast<double>(i + 1) * dt, 15));  // 3 x 0.1 is 0.3
    for (const Series* part : {&log.readings, &log.truth}) {
      values.insert(values.end(), part->row(i).begin(), part->row(i).end());
    }
    text.clear();
    append_csv_row(text, values);
    file.write(text);
  }
}

}  // namespace noiselens
