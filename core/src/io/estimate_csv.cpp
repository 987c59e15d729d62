#include "io/estimate_csv.h"

#include <algorithm>
#include <cstring>
#include <iterator>

#include "base/strings.h"
#include "io/log/time_text.h"

namespace noiselens {
namespace {

/// Appends ",name1,name2" and so on.
void append_numbered(std::string& header, std::string_view name, std::size_t count) {
  for (std::size_t i = 1; i <= count; ++i) {
    header.append(",").append(name).append(std::to_string(i));
  }
}

/// Whether a time can stand in a CSV cell as it is. A negative number is no formula.
bool is_plain_time(std::string_view text) {
  const auto harmless = [](char letter) { return letter >= '-' && letter <= ':'; };
  return (is_digit(text.front()) && std::all_of(text.begin(), text.end(), harmless)) ||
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
  header += has_truth_ ? ",nees\n" : "\n";
  recent_.resize(2 * std::count(header.begin(), header.end(), ','));
  file_.write(header);
}

void EstimateWriter::write(std::string_view time_text, const EstimateRow& row) {
  if (rows_ == 0) {
    start(row);
  }
  numbers_.clear();
  gather(row, has_truth_, numbers_);
  print(time_text, numbers_);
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

void EstimateWriter::print(std::string_view time_text, std::span<const double> numbers) {
  ++rows_;
  std::string escaped;
  if (!time_text.empty() && !is_plain_time(time_text)) {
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
  *out++ = '\n';
  file_.write({line_.data(), out});
}

void write_estimates(OutputFile& file, const Estimates& estimates, const TextColumn& time_text,
                     const std::stop_token& stop) {
  EstimateWriter writer(file, estimates.summary.rmse.has_value());
  EstimateRow row;
  for (std::size_t i = 0; i < estimates.mean.rows(); ++i) {
    if (stop.stop_requested()) {
      throw Cancelled();
    }
    copy_row(estimates.mean, i, row.mean);
    copy_row(estimates.covariance, i, row.covariance);
    copy_row(estimates.residual, i, row.residual);
    copy_row(estimates.pit, i, row.pit);
    copy_row(estimates.outlier, i, row.outlier);
    row.loglik = estimates.loglik[i];
    row.nees = estimates.nees[i];
    writer.write(i < time_text.size() ? time_text[i] : std::string_view(), row);
  }
}

void save_estimates(const std::filesystem::path& path, const Estimates& estimates,
                    const TextColumn& time_text, const std::stop_token& stop) {
  OutputFile file(path);
  write_estimates(file, estimates, time_text, stop);
  file.commit();
}

void write_simulation(OutputFile& file, const Log& log) {
  std::string text = "t";
  append_numbered(text, "y", log.readings.width);
  append_numbered(text, "truth", log.truth.width);
  file.write(text + "\n");
  std::vector<double> values;
  for (std::size_t i = 0; i < log.readings.rows(); ++i) {
    values.assign(1, static_cast<double>(i + 1));
    for (const Series* part : {&log.readings, &log.truth}) {
      values.insert(values.end(), part->row(i).begin(), part->row(i).end());
    }
    text.clear();
    append_csv_row(text, values);
    file.write(text);
  }
}

}  // namespace noiselens
