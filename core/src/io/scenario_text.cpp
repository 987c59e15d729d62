#include <array>
#include <cmath>
#include <cstdio>

#include "base/strings.h"
#include "base/text.h"
#include "filter/catalog.h"
#include "io/encoding.h"
#include "io/scenario_file.h"
#include "io/scenario_parser.h"
#include "model/catalog.h"
#include "noise/catalog.h"

namespace noiselens {
namespace {

constexpr std::size_t longest_one_line_matrix = 80;

std::string toml_text(double value) {
  std::string text = number_text(value);
  // Without a point, TOML would take it for an integer, which must fit 64 bits.
  return std::abs(value) > 1e18 && text.find_first_of(".en") == std::string::npos ? text + ".0"
                                                                                  : text;
}

std::string toml_text(const std::string& text) {
  std::string escaped = "\"";
  for (const char letter : is_utf8(text) ? text : decode_text(text)) {
    if (static_cast<unsigned char>(letter) < ' ' || letter == '\x7F') {
      std::array<char, 8> code{};
      std::snprintf(code.data(), code.size(), "\\u%04X", static_cast<unsigned char>(letter));
      escaped += code.data();
    } else {
      escaped.append(letter == '"' || letter == '\\' ? 1 : 0, '\\') += letter;
    }
  }
  return escaped + '"';
}

template <class Entry>
std::string toml_text(const std::vector<Entry>& entries) {
  std::vector<std::string> parts;
  parts.reserve(entries.size());
  for (const Entry& entry : entries) {
    parts.push_back(toml_text(entry));
  }
  return '[' + join(parts) + ']';
}

std::string toml_line(const std::string& key, const Value& value) {
  std::string text = value_text(value);
  if (std::holds_alternative<Rows>(value) && text.size() > longest_one_line_matrix) {
    text = "[\n  " + replaced(text.substr(1, text.size() - 2), "], ", "],\n  ") + ",\n]";
  }
  // Formulas keep their lines. The break after the opening quotes is no part of the text.
  const auto* lines = std::get_if<std::string>(&value);
  if (lines != nullptr && key != "title" && lines->find('\n') != std::string::npos &&
      lines->find('\\') == std::string::npos) {
    text = "\"\"\"\n" + replaced(text.substr(1), "\\u000A", "\n") + "\"\"";
  }
  return key + " = " + text + "\n";
}

/// In the order of the description, which reads better than that of the alphabet.
std::string toml_lines(Settings settings, std::span<const Description> known,
                       const std::string& name) {
  std::string text;
  for (const Description& description : known) {
    for (const Parameter& parameter : description.parameters) {
      if (description.name == name && settings.contains(parameter.key)) {
        text += toml_line(parameter.key, settings.extract(parameter.key).mapped());
      }
    }
  }
  for (const auto& [key, value] : settings) {
    text += toml_line(key, value);
  }
  return text;
}

std::string noise_tables(const std::vector<NoiseSpec>& specs, const std::string& table) {
  std::string text;
  for (const NoiseSpec& spec : specs) {
    text += specs.size() == 1 ? "\n[" + table + "]\n" : "\n[[" + table + "]]\n";
    text += toml_line("family", spec.family);
    text += toml_lines(spec.parameters, noise_families(), spec.family);
  }
  return text;
}

std::string study_lines(const StudySettings& study) {
  const std::string seed = std::to_string(study.seed);  // TOML's integers are signed
  std::string text = "trials = " + std::to_string(study.trials) +
                     "\nsteps = " + std::to_string(study.steps) +
                     "\nseed = " + (study.seed > INT64_MAX ? toml_text(seed) : seed) + "\n";
  text += study.metric == Metric::paper ? "metric = \"paper\"\n" : "";
  text += study.smooth ? "smooth = true\n" : "";
  return study.filters.empty() ? text : text + "filters = " + toml_text(study.filters) + "\n";
}

}  // namespace

std::string value_text(const Value& value) {
  return std::visit([](const auto& held) { return toml_text(held); }, value);
}

std::string scenario_text(const Scenario& scenario) {
  std::string text = toml_line("format", double{scenario_format});
  text += scenario.title.empty() ? "" : toml_line("title", scenario.title);
  text += scenario.filter.empty() ? "" : toml_line("filter", scenario.filter);
  text += "\n[system]\n";
  text += scenario.system.model.empty() ? "" : toml_line("model", scenario.system.model);
  text += toml_lines(scenario.system.parameters, system_models(), scenario.system.model);
  text += noise_tables(scenario.noise, "noise");
  text += noise_tables(scenario.assumed_noise, "assumed_noise");
  for (const auto& [name, options] : scenario.filters) {
    text += "\n[filters." + name + "]\n" + toml_lines(options, filter_kinds(), name);
  }
  return text + "\n[study]\n" + study_lines(scenario.study);
}

}  // namespace noiselens
