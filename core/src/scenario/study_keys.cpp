#include "scenario/study_keys.h"

#include <algorithm>
#include <charconv>

#include "base/limits.h"
#include "base/strings.h"
#include "base/text.h"
#include "filter/catalog.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

constexpr std::uint64_t largest_exact_seed = (std::uint64_t{1} << 53U) - 1;

Parameter count_parameter(const char* key, const char* help, std::int64_t most) {
  return {.key = key,
          .help = help,
          .kind = Kind::integer,
          .range = {.lower = 1, .upper = static_cast<double>(most)},
          .slider = {.lower = 10, .upper = 10'000, .logarithmic = true},
          .fallback = 200.0};
}

std::uint64_t seed_from(const Parameter& parameter, const Value& value) {
  const auto* digits = std::get_if<std::string>(&value);
  if (digits == nullptr) {
    check_value(parameter, value, "study.seed");
    return static_cast<std::uint64_t>(std::get<double>(value));
  }
  std::uint64_t seed = 0;
  const char* end = digits->data() + digits->size();
  const auto read = std::from_chars(digits->data(), end, seed);
  if (read.ec != std::errc{} || read.ptr != end) {
    throw InputError("study.seed is " + in_quotes(*digits) +
                     ", but must be a whole number from 0 to " + std::to_string(UINT64_MAX));
  }
  return seed;
}

void check_filter_names(const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    try {
      filter_kind(name);
    } catch (const InputError& error) {
      throw InputError(std::string("study.filters: ") + error.what());
    }
    if (std::count(names.begin(), names.end(), name) > 1) {
      throw InputError("study.filters has " + in_quotes(name) + " twice, but may name it once");
    }
  }
}

std::vector<std::string> filters_from(const Value& value) {
  const auto* text = std::get_if<std::string>(&value);
  if (text == nullptr) {
    throw InputError(R"(study.filters must be a list of names such as ["kf", "dp"])");
  }
  std::vector<std::string> names = text->empty() ? std::vector<std::string>{} : split(*text, ',');
  check_filter_names(names);
  return names;
}

}  // namespace

const Description& study_description() {
  static const Description description{
      .name = "study",
      .title = "Study",
      .help = "The simulated runs on which the filters are compared.",
      .parameters = {
          count_parameter("trials", "How many runs are simulated.", limits::trials),
          count_parameter("steps", "How many readings each run has.", limits::steps),
          {.key = "seed",
           .help = "The same seed gives the same random numbers.",
           .kind = Kind::integer,
           .range = {.lower = 0, .upper = static_cast<double>(largest_exact_seed)},
           .slider = {.lower = 1, .upper = 100},
           .fallback = 1.0},
          {.key = "metric",
           .help = "The error of the whole state, or the figure that the paper reports.",
           .kind = Kind::choice,
           .fallback = "state",
           .choices = {"state", "paper"}},
          {.key = "smooth",
           .help = "Judge the smoothed estimates.",
           .kind = Kind::choice,
           .fallback = "false",
           .choices = {"true", "false"}},
          {.key = "filters", .help = "The filters to compare.", .kind = Kind::choice},
      }};
  return description;
}

void set_study_value(StudySettings& study, std::string_view key, const Value& value) {
  if (key == "seed") {
    study.seed = seed_from(*study_description().find(key), value);
    return;
  }
  if (key == "filters") {
    study.filters = filters_from(value);
    return;
  }
  const Settings checked = study_description().resolve({{std::string(key), value}}, "study.");
  if (key == "metric") {
    study.metric = choice(checked, key) == "paper" ? Metric::paper : Metric::state;
  } else if (key == "smooth") {
    study.smooth = choice(checked, key) == "true";
  } else {
    (key == "trials" ? study.trials : study.steps) =
        static_cast<std::int64_t>(number(checked, key));
  }
}

Value study_value(const StudySettings& study, std::string_view key) {
  if (key == "seed") {
    return study.seed > largest_exact_seed ? Value(std::to_string(study.seed))
                                           : Value(static_cast<double>(study.seed));
  }
  if (key == "filters") {
    return join(study.filters, ",");
  }
  if (key == "metric") {
    return study.metric == Metric::paper ? "paper" : "state";
  }
  if (key == "smooth") {
    return study.smooth ? "true" : "false";
  }
  return static_cast<double>(key == "trials" ? study.trials : study.steps);
}

void validate(const StudySettings& study) {
  for (const std::string key : {"trials", "steps"}) {
    check_value(*study_description().find(key), study_value(study, key), "study." + key);
  }
  check_filter_names(study.filters);
}

}  // namespace noiselens
