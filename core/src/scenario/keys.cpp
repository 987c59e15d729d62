#include "scenario/keys.h"

#include <algorithm>
#include <charconv>
#include <numeric>
#include <utility>

#include "base/strings.h"
#include "base/text.h"
#include "filter/catalog.h"
#include "model/catalog.h"
#include "noise/catalog.h"
#include "noiselens/error.h"
#include "scenario/study_keys.h"

namespace noiselens {
namespace {

/// A key taken apart: "noise.2.weights.1" is the table, its member, the name, and an entry.
struct Key {
  std::string text;
  std::string table{};
  std::string member{};  ///< a filter's name or an output's number
  std::string name{};
  std::vector<std::string> entry{};

  [[nodiscard]] bool is_noise() const { return table == "noise" || table == "assumed_noise"; }
  [[nodiscard]] bool stands_alone() const { return table == "title" || table == "filter"; }
  [[nodiscard]] bool picks_kind() const {
    return entry.empty() && (is_noise() ? name == "family" : table == "system" && name == "model");
  }
  [[nodiscard]] std::string prefix() const {
    return table + "." + (member.empty() ? "" : member + ".");
  }
};

Key parse_key(std::string_view text) {
  static const std::vector<std::string> tables{"title",         "filter",  "system", "noise",
                                               "assumed_noise", "filters", "study"};
  const std::vector<std::string> parts = split(text, '.');
  auto next = parts.begin();
  const auto take = [&] { return next == parts.end() ? std::string() : *next++; };
  Key key{.text = std::string(text), .table = take()};
  if (std::count(tables.begin(), tables.end(), key.table) == 0) {
    throw InputError(unknown_name_message("key", key.table, tables));
  }
  if (key.table == "filters" || (key.is_noise() && next != parts.end() && is_digit((*next)[0]))) {
    key.member = take();
  }
  key.name = take();
  key.entry.assign(next, parts.end());
  if (key.name.empty() != key.stands_alone()) {
    throw InputError("unknown key " + in_quotes(text) +
                     "; keys look like system.q, noise.scale, filters.pf.particles or study.seed");
  }
  return key;
}

/// Turns a number in a key, which counts from 1, into an index.
std::size_t index_in(const Key& key, const std::string& digits, std::size_t count) {
  std::size_t position = 0;
  const char* end = digits.data() + digits.size();
  if (std::from_chars(digits.data(), end, position).ptr != end || position < 1 ||
      position > count) {
    throw InputError(key.text + " has " + in_quotes(digits) + " where a number from 1 to " +
                     std::to_string(count) + " must stand");
  }
  return position - 1;
}

/// The noises that the key means, made separate first if it means one output's alone.
std::span<NoiseSpec> noises_at(Scenario& scenario, const Key& key) {
  auto& specs = key.table == "noise" ? scenario.noise : scenario.assumed_noise;
  if (specs.empty()) {
    specs = scenario.noise.empty() ? std::vector<NoiseSpec>{{"gaussian"}} : scenario.noise;
  }
  if (key.member.empty()) {
    return specs;
  }
  if (specs.size() == 1) {
    specs.resize(system_shape(scenario.system).outputs, NoiseSpec(specs.front()));
  }
  return std::span(specs).subspan(index_in(key, key.member, specs.size()), 1);
}

/// One place where a key's value is kept.
struct Slot {
  const Parameter& parameter;
  Settings& settings;

  [[nodiscard]] std::optional<Value> value() const {
    const auto found = settings.find(parameter.key);
    return found == settings.end() ? parameter.fallback : found->second;
  }
};

const Parameter& parameter_at(const Description& description, const Key& key) {
  return description.at(key.name, key.prefix());
}

std::vector<Slot> slots_at(Scenario& scenario, const Key& key) {
  if (key.table == "system") {
    return {{parameter_at(system_model(scenario.system.model), key), scenario.system.parameters}};
  }
  if (key.table == "filters") {
    return {{parameter_at(filter_kind(key.member), key), scenario.filters[key.member]}};
  }
  std::vector<Slot> slots;
  for (NoiseSpec& spec : noises_at(scenario, key)) {
    slots.push_back({parameter_at(noise_keys(spec.family), key), spec.parameters});
  }
  return slots;
}

/// The value that the key's entry is part of, with a multiple of I written out.
Value whole_value(const Scenario& scenario, const Slot& slot, const Key& key) {
  const std::optional<Value> value = slot.value();
  if (!value) {
    throw InputError(key.text + " is an entry of " + key.prefix() + key.name +
                     ", which must be set as a whole first");
  }
  if (slot.parameter.kind != Kind::covariance || !std::holds_alternative<double>(*value)) {
    return *value;
  }
  const std::size_t states = system_shape(scenario.system).states;
  Rows rows(states, List(states));
  for (std::size_t i = 0; i < states; ++i) {
    rows[i][i] = std::get<double>(*value);
  }
  return rows;
}

double& entry_of(Value& whole, const Key& key) {
  if (auto* entries = std::get_if<List>(&whole); entries != nullptr && key.entry.size() == 1) {
    return (*entries)[index_in(key, key.entry[0], entries->size())];
  }
  if (auto* rows = std::get_if<Rows>(&whole); rows != nullptr && key.entry.size() == 2) {
    List& row = (*rows)[index_in(key, key.entry[0], rows->size())];
    return row[index_in(key, key.entry[1], row.size())];
  }
  throw InputError("unknown key " + in_quotes(key.text) +
                   "; one number picks an entry of a list, and two pick one of a matrix");
}

/// The rule for one entry of a list or a matrix.
Parameter entry_rule(Parameter parameter) {
  parameter.kind = Kind::number;
  parameter.fallback.reset();
  parameter.example.reset();
  if (parameter.role == Role::weight) {
    parameter.range.upper = std::min(parameter.range.upper, 1.0);
  }
  return parameter;
}

/// Gives the other weights what `kept` leaves of 1, in their old proportions.
void rescale_others(List& weights, double& kept) {
  const double share = kept;
  kept = 0;
  const double others = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights) {
    weight =
        (1 - share) * (others > 0 ? weight / others : 1 / static_cast<double>(weights.size() - 1));
  }
  kept = share;
}

Value with_entry(Value whole, const Parameter& parameter, const Key& key, const Value& value) {
  double& entry = entry_of(whole, key);
  check_value(entry_rule(parameter), value, key.text);
  entry = std::get<double>(value);
  if (parameter.kind == Kind::covariance && key.entry.size() == 2) {
    Key mirrored = key;
    std::swap(mirrored.entry[0], mirrored.entry[1]);
    entry_of(whole, mirrored) = entry;
  } else if (parameter.role == Role::weight && key.entry.size() == 1) {
    rescale_others(std::get<List>(whole), entry);
  }
  return whole;
}

const std::string& text_for(const Key& key, const Value& value) {
  if (!std::holds_alternative<std::string>(value)) {
    throw InputError(key.text + " must be text");
  }
  return std::get<std::string>(value);
}

void set_kind(Scenario& scenario, const Key& key, const std::string& name) {
  const Description& kind = key.is_noise() ? noise_keys(name) : system_model(name);
  const auto lacking = [&](const auto& setting) { return kind.find(setting.first) == nullptr; };
  if (!key.is_noise()) {
    // These keys mean other things in another sort of model.
    const bool was_kinematic = kinematic_order(scenario.system.model) > 0;
    if (name != scenario.system.model && !name.empty()) {
      scenario.system.parameters.erase("C");
    }
    if (was_kinematic != (kinematic_order(name) > 0)) {
      scenario.system.parameters.erase("q_scales");
    }
    scenario.system.model = name;
    std::erase_if(scenario.system.parameters, lacking);
    return;
  }
  for (NoiseSpec& spec : noises_at(scenario, key)) {
    spec.family = name;
    std::erase_if(spec.parameters, lacking);
  }
}

const Parameter& study_parameter(const Key& key) {
  if (!key.entry.empty()) {
    throw InputError("unknown key " + in_quotes(key.text) + "; study keys have no entries");
  }
  return parameter_at(study_description(), key);
}

}  // namespace

void set_value(Scenario& scenario, std::string_view key, const Value& value) {
  const Key parts = parse_key(key);
  Scenario changed = scenario;  // a refusal leaves the scenario as it was
  if (parts.stands_alone()) {
    (parts.table == "title" ? changed.title : changed.filter) = text_for(parts, value);
  } else if (parts.table == "study") {
    set_study_value(changed.study, study_parameter(parts).key, value);
  } else if (parts.picks_kind()) {
    set_kind(changed, parts, text_for(parts, value));
  } else {
    for (const Slot& slot : slots_at(changed, parts)) {
      if (parts.entry.empty()) {
        check_value(slot.parameter, value, key);
      }
      slot.settings.insert_or_assign(
          parts.name, parts.entry.empty() ? value
                                          : with_entry(whole_value(scenario, slot, parts),
                                                       slot.parameter, parts, value));
    }
  }
  scenario = std::move(changed);
}

std::optional<Value> get_value(const Scenario& scenario, std::string_view key) {
  const Key parts = parse_key(key);
  if (parts.stands_alone()) {
    return parts.table == "title" ? scenario.title : scenario.filter;
  }
  if (parts.table == "study") {
    return study_value(scenario.study, study_parameter(parts).key);
  }
  Scenario copy = scenario;  // finding a slot may add it
  if (parts.picks_kind()) {
    return parts.is_noise() ? noises_at(copy, parts).front().family : scenario.system.model;
  }
  const Slot slot = slots_at(copy, parts).front();
  if (key == "system.axes" && !slot.settings.contains("axes")) {
    return static_cast<double>(system_shape(scenario.system).axes);  // anchors imply theirs
  }
  if (parts.entry.empty() || !slot.value()) {
    return slot.value();
  }
  Value whole = whole_value(scenario, slot, parts);
  return entry_of(whole, parts);
}

Parameter describe_key(const Scenario& scenario, std::string_view key) {
  const Key parts = parse_key(key);
  Parameter rule{.key = "", .help = "", .kind = Kind::choice};
  if (parts.table == "study") {
    rule = study_parameter(parts);
  } else if (!parts.stands_alone() && !parts.picks_kind()) {
    Scenario copy = scenario;
    const Slot slot = slots_at(copy, parts).front();
    rule = slot.parameter;
    if (!parts.entry.empty()) {
      Value whole = whole_value(scenario, slot, parts);
      entry_of(whole, parts);
      if (rule.kind == Kind::covariance && parts.entry.front() != parts.entry.back()) {
        rule.slider = {-1, 1};  // Unlike a variance, it has a sign.
      }
      rule = entry_rule(rule);
    } else if ((rule.kind == Kind::covariance || rule.kind == Kind::number_or_list) &&
               std::holds_alternative<double>(slot.value().value_or(0.0))) {
      rule = entry_rule(rule);
      rule.range = non_negative;
    }
  }
  rule.key = key;
  return rule;
}

std::string noise_prefix(std::string_view table, std::size_t index, std::size_t count) {
  return std::string(table) + "." + (count == 1 ? "" : std::to_string(index + 1) + ".");
}

}  // namespace noiselens
