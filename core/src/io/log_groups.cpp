#include "io/log_groups.h"

#include "base/strings.h"
#include "io/log/labels.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

std::vector<std::vector<std::size_t>> rows_of_groups(const LoadedLog& loaded) {
  std::vector<std::vector<std::size_t>> rows(loaded.group_names.size());
  for (std::size_t row = 0; row < loaded.group.size(); ++row) {
    rows[loaded.group[row]].push_back(row);
  }
  return rows;
}

Log part_of(const Log& log, std::span<const std::size_t> rows) {
  Log part{.readings = {}, .variable_names = log.variable_names};
  for (const auto series :
       {&Log::readings, &Log::truth, &Log::inputs, &Log::scales, &Log::anchors, &Log::variables}) {
    (part.*series).width = (log.*series).width;
    for (const std::size_t row : rows) {
      (part.*series).append((log.*series).row(row));
    }
  }
  Labels sources;
  for (const std::size_t row : rows) {
    if (!log.time.empty()) {
      part.time.push_back(log.time[row]);
    }
    if (!log.source.empty()) {
      part.source.push_back(sources.number_of(log.source_names[log.source[row]]).value());
    }
  }
  part.source_names = sources.names();
  return part;
}

}  // namespace

void for_each_group(const LoadedLog& loaded, const std::function<void(const Log&)>& visit) {
  if (loaded.group.empty()) {
    visit(loaded.log);
    return;
  }
  const std::vector<std::vector<std::size_t>> rows = rows_of_groups(loaded);
  for (std::size_t group = 0; group < rows.size(); ++group) {
    try {
      visit(part_of(loaded.log, rows[group]));
    } catch (const InputError& error) {
      throw InputError(group_text(loaded.format, loaded.group_names, group) + ": " + error.what());
    }
  }
}

std::string group_text(const LogFormat& format, std::span<const std::string> group_names,
                       std::size_t group) {
  return group_names.empty() ? ""
                             : printable(format.names[format.roles.group.front()]) + " " +
                                   in_quotes(group_names[group]);
}

}  // namespace noiselens
