#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "io/log/time_text.h"
#include "io/log_reader.h"
#include "io/matrix_text.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

void require(bool holds) {
  if (!holds) {
    std::abort();
  }
}

/// The last byte picks one correction, or none if it is a line feed.
LogOptions options_for(std::uint8_t byte) {
  LogOptions options;
  const std::size_t value = byte % 16;
  switch (byte / 16) {
    case 1:
      options.separator = separator_choices()[value % separator_choices().size()].value;
      break;
    case 2:
      options.time_format = time_format_choices()[value % time_format_choices().size()].value;
      break;
    case 3:
      options.decimal = decimal_choices()[value % 2].value;
      break;
    case 4:
      options.header_line = value;
      break;
    case 5:
      options.data_line = value;
      break;
    case 6:
      options.encoding = encoding_choices()[value % encoding_choices().size()];
      break;
    case 7:
      options.time = {"1", std::to_string(value)};
      break;
    case 8:
      options.readings = {std::to_string(value)};
      break;
    case 9:
      options.where = {{std::to_string(value / 4 + 1), std::string(1, "AB12"[value % 4])}};
      break;
    case 10:
      options.group = {std::to_string(value)};
      break;
    case 11:
      options.sort = value % 2 == 0;
      options.rows = {value / 4 + 1, value + 1};
      options.missing = {"x", "1"};
      break;
    case 12:
      options.time = {"1", "2", "3", std::to_string(value)};
      break;
    case 13:
      options.source = {"1"};
      options.anchor = {"2", "3"};
      options.scales = {std::to_string(value)};
      break;
    case 14:
      options.guess_several = true;
      break;
    default:
      break;
  }
  return options;
}

void check_log(const std::string& bytes, const LogOptions& options) {
  const LogPreview preview = preview_log(ByteSource::text(bytes, "log"), options);
  for (const auto& row : preview.rows) {
    require(row.size() == preview.format.names.size());
  }
  if (preview.format.sensor_column) {
    column_values(ByteSource::text(bytes, "log"), options, *preview.format.sensor_column);
  }
  const LoadedLog loaded = read_log(ByteSource::text(bytes, "log"), options, {.keep_text = true});
  const Log& log = loaded.log;
  require(preview.problem.empty() && log.readings.rows() > 0);
  require(log.time.empty() || log.time.size() == log.readings.rows());
  require(options.group || std::is_sorted(log.time.begin(), log.time.end()));
  require(loaded.row_text.size() == log.readings.rows());
  if (!log.time.empty()) {
    require(!time_after(loaded.time_text[0], loaded.format.time_format, 1).empty());
  }
  const auto finite = [](double value) { return std::isfinite(value); };
  require(std::all_of(log.time.begin(), log.time.end(), finite));
  require(std::all_of(log.inputs.values.begin(), log.inputs.values.end(), finite));
}

}  // namespace
}  // namespace noiselens

/// Any input is either read soundly or refused with an `InputError`.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace noiselens;
  const std::uint8_t last = size == 0 ? '\n' : data[size - 1];
  const std::string bytes(data, data + size - (last == '\n' ? 0 : 1));
  try {
    if (last == ']') {
      require(!parse_matrix(bytes).empty());
    } else {
      check_log(bytes, options_for(last));
    }
  } catch (const InputError& error) {
    require(*error.what() != '\0');
  }
  return 0;
}
