#include "ui/pages/data/log_source.h"

#include "io/example_log.h"

namespace noiselens {

LogSource LogSource::example() {
  return {.name = std::string(example_log_name),
          .bytes = std::make_shared<const std::string>(example_log())};
}

LogSource LogSource::of_file(const std::filesystem::path& file, const std::stop_token& stop) {
  ByteSource opened = ByteSource::file(file);
  std::error_code ignored;
  if (std::filesystem::is_regular_file(file, ignored)) {
    return {file.filename().string(), file};
  }
  opened.stop_on(stop);
  opened.stop_keeping();
  auto bytes = std::make_shared<std::string>();
  for (auto block = opened.read(); !block.empty(); block = opened.read()) {
    bytes->append(block);
  }
  return {opened.name(), file, std::move(bytes)};
}

ByteSource LogSource::open() const {
  return bytes ? ByteSource::text(*bytes, name) : ByteSource::file(file);
}

std::string LogSource::stem() const {
  if (file.empty()) {
    return "simulated";
  }
  return bytes ? "log" : (file.extension() == ".gz" ? file.stem() : file).stem().string();
}

OpenLog open_log(const LogSource& source, const LogOptions& options, ReadOptions reading) {
  reading.keep_text = true;  // A log that is still being written may not read the same again.
  LoadedLog loaded = read_log(source.open(), options, reading);
  LogAxes axes = log_axes(loaded.log, loaded.format, loaded.start);
  return {std::move(loaded), std::move(axes)};
}

}  // namespace noiselens
