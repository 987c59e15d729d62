#include "io/scenario_parser.h"

#include <charconv>

#include "base/strings.h"
#include "base/text.h"
#include "io/encoding.h"
#include "io/scenario_file.h"
#include "io/toml_document.h"
#include "noiselens/error.h"
#include "scenario/keys.h"

namespace noiselens {
namespace {

std::optional<double> number_in(const toml::node& node) {
  if (const auto* whole = node.as_integer()) {
    return static_cast<double>(whole->get());
  }
  return node.value_exact<double>();
}

List list_in(const toml::node& node, const std::string& key) {
  const auto refuse = [&] {
    return InputError(key +
                      " must be a number, text in quotes, a list of numbers such as [1, 2], "
                      "or a matrix such as [[1, 0], [0, 1]]");
  };
  if (!node.is_array()) {
    throw refuse();
  }
  List entries;
  for (const toml::node& entry : *node.as_array()) {
    if (!entry.is_number()) {
      throw refuse();
    }
    entries.push_back(*number_in(entry));
  }
  return entries;
}

/// The keys whose TOML types `Value` lacks take text, as scenario/study_keys.h describes.
std::optional<std::string> as_text(const toml::node& node, const std::string& key) {
  if (const auto flag = node.value_exact<bool>()) {
    return *flag ? "true" : "false";
  }
  if (key == "study.seed" && node.is_integer()) {
    return std::to_string(node.as_integer()->get());
  }
  const toml::array* names = node.as_array();
  if (key == "study.filters" && names != nullptr &&
      (names->empty() || names->is_homogeneous<std::string>())) {
    std::vector<std::string> words;
    for (const toml::node& name : *names) {
      words.push_back(name.as_string()->get());
    }
    return join(words, ",");
  }
  return node.value_exact<std::string>();
}

Value value_in(const toml::node& node, const std::string& key) {
  if (auto text = as_text(node, key)) {
    return std::move(*text);
  }
  if (const auto single = number_in(node)) {
    return *single;
  }
  const toml::array* array = node.as_array();
  if (array == nullptr || array->empty() || !array->front().is_array()) {
    return list_in(node, key);
  }
  Rows rows;
  for (const toml::node& row : *array) {
    rows.push_back(list_in(row, key));
  }
  return rows;
}

/// Builds a scenario from a document, and remembers on which line each key stands.
class ScenarioBuilder {
 public:
  Scenario build(const toml::table& document) {
    static const std::vector<std::string> known{"format", "title",         "filter",  "system",
                                                "noise",  "assumed_noise", "filters", "study"};
    check_format(document.get("format"));
    Scenario scenario;
    for (const auto& [name, node] : document) {
      const std::string key(name.str());
      note(key, node);
      if (key == "title" || key == "filter") {
        set_value(scenario, key, value_in(node, key));
      } else if (key == "system") {
        scenario.system.parameters = settings_in(node, key);
        scenario.system.model = take_name(scenario.system.parameters, "system.", "model");
      } else if (key == "noise" || key == "assumed_noise") {
        (key == "noise" ? scenario.noise : scenario.assumed_noise) = noises_in(node, key);
      } else if (key == "filters") {
        for (const auto& [filter, options] : table_in(node, key)) {
          scenario.filters.emplace(filter.str(),
                                   settings_in(options, "filters." + std::string(filter.str())));
        }
      } else if (key == "study") {
        for (const auto& [option, value] : settings_in(node, key)) {
          set_value(scenario, "study." + option, value);
        }
      } else if (key != "format") {
        throw InputError(unknown_name_message("key", key, known));
      }
    }
    if (!document.contains("system")) {
      throw InputError(document.empty()
                           ? "the file has no keys, but a scenario needs a [system] "
                             "and a [noise] table"
                           : "system is missing, but a scenario needs a [system] table");
    }
    return scenario;
  }

  /// The line of the key that a message names first, or 0.
  [[nodiscard]] std::size_t line_for(std::string_view message) const {
    std::size_t first = std::string_view::npos;
    std::size_t line = 0;
    for (const auto& [key, key_line] : lines_) {  // sorted, so a longer key follows its table
      const std::size_t at = key.empty() ? std::string_view::npos : message.find(key);
      if (at <= first && at != std::string_view::npos && (at == 0 || !is_letter(message[at - 1]))) {
        first = at;
        line = key_line;
      }
    }
    return line;
  }

 private:
  void note(const std::string& key, const toml::node& node) {
    lines_.emplace(key, node.source().begin.line);
  }

  void check_format(const toml::node* node) {
    if (node == nullptr) {
      return;
    }
    note("format", *node);
    const double format = number_in(*node).value_or(0);
    const std::string newest = std::to_string(scenario_format);
    if (format > scenario_format) {
      throw InputError("format is " + number_text(format) + ", but this version reads up to " +
                       newest + "; the file needs a newer NoiseLens");
    }
    if (format != scenario_format) {
      throw InputError("format must be the number " + newest + ", without quotes");
    }
  }

  const toml::table& table_in(const toml::node& node, const std::string& key) {
    note(key, node);
    if (!node.is_table()) {
      throw InputError(key + " must be a table, which starts with the line [" + key + "]");
    }
    return *node.as_table();
  }

  Settings settings_in(const toml::node& node, const std::string& table) {
    Settings settings;
    for (const auto& [name, value] : table_in(node, table)) {
      const std::string key = table + "." + std::string(name.str());
      note(key, value);
      settings.emplace(name.str(), value_in(value, key));
    }
    return settings;
  }

  static std::string take_name(Settings& settings, const std::string& prefix,
                               const std::string& key) {
    const auto taken = settings.extract(key);
    if (taken && !std::holds_alternative<std::string>(taken.mapped())) {
      throw InputError(prefix + key + " is " + value_text(taken.mapped()) +
                       ", but must be a name in quotes");
    }
    return taken ? std::get<std::string>(taken.mapped()) : "";
  }

  std::vector<NoiseSpec> noises_in(const toml::node& node, const std::string& table) {
    const toml::array* several = node.is_array_of_tables() ? node.as_array() : nullptr;
    std::vector<NoiseSpec> specs(several == nullptr ? 1 : several->size());
    for (std::size_t i = 0; i < specs.size(); ++i) {
      const std::string prefix = noise_prefix(table, i, specs.size());
      specs[i].parameters = settings_in(several == nullptr ? node : (*several)[i],
                                        prefix.substr(0, prefix.size() - 1));
      specs[i].family = take_name(specs[i].parameters, prefix, "family");
    }
    return specs;
  }

  std::map<std::string, std::size_t> lines_;
};

/// TOML ends its lines with LF or CRLF only.
std::string with_line_feeds(std::string text) {
  return replaced(replaced(std::move(text), "\r\n", "\n"), "\r", "\n");
}

Value assigned_value(const std::string& key, std::string_view text) {
  const bool bare_text =
      key == "title" || key == "system.next" || key == "system.reads" ||
      (key == "study.seed" && !text.empty() && std::all_of(text.begin(), text.end(), is_digit));
  if (bare_text && !text.starts_with('"')) {
    return std::string(text);
  }
  double single = 0;  // TOML has no .5
  const auto read = std::from_chars(text.begin(), text.end(), single);
  if (read.ec == std::errc{} && read.ptr == text.end()) {
    return single;
  }
  try {
    const toml::table document = parse_toml("value = " + std::string(text));
    return value_in(*document.get("value"), key);
  } catch (const toml::parse_error& error) {
    if (text.starts_with('[')) {
      throw InputError(key + " is " + in_quotes(text) + ", but a list looks like [1, 2] and a " +
                       "matrix like [[1, 0], [0, 1]]: " + printable(error.description()));
    }
    return std::string(text);
  }
}

}  // namespace

Scenario parse_scenario(std::string_view bytes, std::string_view source,
                        const std::vector<NoiseSpec>& default_noise) {
  const auto located = [&](std::size_t line, std::string_view message) {
    return InputError(std::string(source) + (line == 0 ? "" : ", line " + std::to_string(line)) +
                      ": " + printable(message));
  };
  const std::string text = with_line_feeds(decode_text(bytes));
  ScenarioBuilder builder;
  try {
    Scenario scenario = builder.build(parse_toml(text));
    if (scenario.noise.empty()) {
      scenario.noise = default_noise;
    }
    validate(scenario);
    return scenario;
  } catch (const toml::parse_error& error) {
    const std::size_t line = error.source().begin.line;
    const std::vector<std::string> lines = split(text, '\n');
    throw located(line, in_quotes(lines[std::clamp<std::size_t>(line, 1, lines.size()) - 1]) +
                            " is not valid TOML. " + std::string(error.description()));
  } catch (const InputError& error) {
    throw located(builder.line_for(error.what()), error.what());
  }
}

Scenario parse_scenario(std::string_view bytes, std::string_view source) {
  return parse_scenario(bytes, source, {});
}

void apply_assignment(Scenario& scenario, std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string_view::npos) {
    throw InputError(in_quotes(assignment) + " must be KEY=VALUE, as in noise.shape=3");
  }
  const std::string key(trimmed(assignment.substr(0, equals)));
  set_value(scenario, key, assigned_value(key, trimmed(assignment.substr(equals + 1))));
}

}  // namespace noiselens
