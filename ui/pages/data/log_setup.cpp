#include "ui/pages/data/log_setup.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include "filter/catalog.h"
#include "io/scenario_file.h"
#include "model/catalog.h"
#include "noise/catalog.h"
#include "ui/base/strings.h"

namespace noiselens {
namespace {

QJsonArray json_words(const std::vector<std::string>& words) {
  QJsonArray array;
  for (const std::string& word : words) {
    array.append(qt(word));
  }
  return array;
}

std::string word_of(const QJsonValue& value) { return value.toString().toStdString(); }

std::vector<std::string> words_of(const QJsonValue& value) {
  std::vector<std::string> words;
  for (const QJsonValue each : value.toArray()) {
    words.push_back(word_of(each));
  }
  return words;
}

/// Undefined, and so left out, for an empty value.
template <class Enum>
QJsonValue json_choice(std::optional<Enum> value, std::span<const Choice<Enum>> choices) {
  return value ? QJsonValue(qt(choices[static_cast<std::size_t>(*value)].name))
               : QJsonValue::Undefined;
}

template <class Enum>
std::optional<Enum> choice_of(const QJsonValue& value, std::span<const Choice<Enum>> choices) {
  const auto found = std::ranges::find(choices, word_of(value), &Choice<Enum>::name);
  return found == choices.end() ? std::nullopt : std::optional(found->value);
}

QJsonValue json_count(std::optional<std::size_t> count) {
  return count && *count != SIZE_MAX ? QJsonValue(static_cast<qint64>(*count))
                                     : QJsonValue::Undefined;
}

std::optional<std::size_t> count_of(const QJsonValue& value, qint64 least) {
  const qint64 count = value.toInteger(-1);
  return count >= least ? std::optional<std::size_t>(count) : std::nullopt;
}

std::string name_among(std::span<const Description> known, const std::string& name) {
  return std::ranges::count(known, name, &Description::name) > 0 ? name : "";
}

QJsonObject json_options(const LogOptions& options) {
  QJsonObject json{{"encoding", qt(options.encoding.value_or(""))},
                   {"separator", json_choice(options.separator, separator_choices())},
                   {"decimal", json_choice(options.decimal, decimal_choices())},
                   {"time_format", json_choice(options.time_format, time_format_choices())},
                   {"header_line", json_count(options.header_line)},
                   {"data_line", json_count(options.data_line)},
                   {"first_row", json_count(options.rows.first)},
                   {"last_row", json_count(options.rows.last)},
                   {"missing", json_words(options.missing)},
                   {"sort", options.sort}};
  for (const LogRole& role : log_roles()) {
    if (const ColumnChoice& choice = options.*role.choice) {
      json[qt(role.name)] = json_words(*choice);
    }
  }
  QJsonArray where;
  for (const RowCondition& condition : options.where) {
    where.append(json_words({condition.column, condition.value}));
  }
  json["where"] = where;
  return json;
}

LogOptions options_of(const QJsonObject& json) {
  LogOptions options{.separator = choice_of(json["separator"], separator_choices()),
                     .decimal = choice_of(json["decimal"], decimal_choices()),
                     .header_line = count_of(json["header_line"], 0),
                     .data_line = count_of(json["data_line"], 1),
                     .time_format = choice_of(json["time_format"], time_format_choices()),
                     .missing = words_of(json["missing"]),
                     .rows = {count_of(json["first_row"], 1).value_or(1),
                              count_of(json["last_row"], 1).value_or(SIZE_MAX)},
                     .sort = json["sort"].toBool(),
                     .guess_several = true};
  if (const std::string encoding = word_of(json["encoding"]); !encoding.empty()) {
    options.encoding = encoding;
  }
  for (const LogRole& role : log_roles()) {
    if (const QJsonValue choice = json[qt(role.name)]; choice.isArray()) {
      options.*role.choice = words_of(choice);
    }
  }
  options.group.reset();  // The page shows one run.
  for (const QJsonValue condition : json["where"].toArray()) {
    options.where.push_back({word_of(condition[0]), word_of(condition[1])});
  }
  return options;
}

QJsonObject json_fit(const FitChoices& fit) {
  QJsonObject known;
  for (const auto& [key, value] : fit.known) {
    known[qt(key)] = std::get<double>(value);
  }
  return {{"model", qt(fit.model)},
          {"known", known},
          {"borrowed", fit.borrowed ? qt(scenario_text(*fit.borrowed)) : QString()},
          {"refit", fit.refit},
          {"borrowed_file", qt(fit.borrowed_file)},
          {"family", qt(fit.family)},
          {"jumps", fit.jumps ? QJsonValue(*fit.jumps) : QJsonValue()},
          {"smooth", fit.smooth}};
}

FitChoices fit_of(const QJsonObject& json) {
  const std::string model = word_of(json["model"]);
  FitChoices fit{.model = kinematic_order(model) > 0 ? model : "",
                 .refit = json["refit"].toBool(),
                 .family = name_among(noise_families(), word_of(json["family"])),
                 .smooth = json["smooth"].toBool(true)};
  if (json["jumps"].isBool()) {
    fit.jumps = json["jumps"].toBool();
  }
  const QJsonObject known = json["known"].toObject();
  for (const QString& key : known.keys()) {
    if (known[key].isDouble()) {
      fit.known[key.toStdString()] = known[key].toDouble();
    }
  }
  try {
    fit.borrowed = parse_scenario(word_of(json["borrowed"]), "the settings");
    fit.borrowed_file = word_of(json["borrowed_file"]);
  } catch (const InputError&) {
    fit.refit = false;
  }
  return fit;
}

}  // namespace

LogOptions LogSetup::reader_options() const {
  LogOptions reading = options;
  if (fit.borrowed) {
    if (auto variables = system_shape(fit.borrowed->system).variables; !variables.empty()) {
      reading.variables = std::move(variables);
    }
  }
  return reading;
}

QString setup_text(const LogSetup& setup) {
  const QJsonObject json{{"options", json_options(setup.options)},
                         {"fit", json_fit(setup.fit)},
                         {"filter", qt(setup.filters.filter)},
                         {"compared", json_words(setup.filters.compared)},
                         {"forecast", json_count(setup.filters.forecast)}};
  return QJsonDocument(json).toJson(QJsonDocument::Compact);
}

LogSetup parse_setup(const QString& text) {
  const QJsonObject json = QJsonDocument::fromJson(text.toUtf8()).object();
  FilterChoices filters{
      name_among(filter_kinds(), word_of(json["filter"])), words_of(json["compared"]),
      std::min<std::size_t>(count_of(json["forecast"], 0).value_or(0), longest_forecast)};
  std::erase_if(filters.compared,
                [](const std::string& name) { return name_among(filter_kinds(), name).empty(); });
  return {options_of(json["options"].toObject()), fit_of(json["fit"].toObject()), filters};
}

}  // namespace noiselens
