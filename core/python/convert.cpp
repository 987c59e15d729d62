#include "convert.h"

#include <algorithm>

namespace noiselens::python {
namespace {

using py::literals::operator""_a;

template <class T>
T value_of(py::handle value, const std::string& key, const char* kind) {
  try {
    return value.cast<T>();
  } catch (const py::cast_error&) {
    throw InputError(key + " is " + std::string(py::repr(value)) + ", but must be " + kind);
  }
}

/// Takes the key that names a model or a family from among its parameters.
std::string take_name(Settings& settings, const std::string& key, const std::string& prefix) {
  const auto entry = settings.extract(key);
  if (entry && !std::holds_alternative<std::string>(entry.mapped())) {
    throw InputError(prefix + key + " must be a name");
  }
  return entry ? std::get<std::string>(entry.mapped()) : "";
}

std::vector<NoiseSpec> to_noise(const py::list& tables, const std::string& prefix) {
  std::vector<NoiseSpec> noise;
  for (const py::handle table : tables) {
    Settings parameters = to_settings(value_of<py::dict>(table, "a noise", "a dict"), prefix);
    std::string family = take_name(parameters, "family", prefix);
    noise.push_back({std::move(family), std::move(parameters)});
  }
  return noise;
}

Metric to_metric(const std::string& name) {
  if (name != "state" && name != "paper") {
    throw InputError("study.metric is \"" + name + R"(", but must be "state" or "paper")");
  }
  return name == "state" ? Metric::state : Metric::paper;
}

StudySettings to_study(const py::dict& keys) {
  StudySettings study;
  for (const auto& [name, value] : keys) {
    const std::string key = "study." + std::string(py::str(name));
    if (key == "study.trials") {
      study.trials = value_of<std::int64_t>(value, key, "a whole number");
    } else if (key == "study.steps") {
      study.steps = value_of<std::int64_t>(value, key, "a whole number");
    } else if (key == "study.seed") {
      study.seed = value_of<std::uint64_t>(value, key, "a whole number from 0");
    } else if (key == "study.metric") {
      study.metric = to_metric(value_of<std::string>(value, key, "a name"));
    } else if (key == "study.smooth") {
      study.smooth = value_of<bool>(value, key, "True or False");
    } else if (key == "study.filters") {
      study.filters = value_of<std::vector<std::string>>(value, key, "a list of names");
    } else {
      throw InputError("unknown key \"" + key +
                       "\". Allowed: trials, steps, seed, metric, smooth, filters");
    }
  }
  return study;
}

py::dict named_table(const char* key, const std::string& name, const Settings& parameters) {
  py::dict table;
  if (!name.empty()) {
    table[key] = name;
  }
  table.attr("update")(parameters);
  return table;
}

/// As in a scenario file: one table for all outputs, or a list of them.
py::object noise_tables(const std::vector<NoiseSpec>& noise) {
  py::list tables;
  for (const NoiseSpec& spec : noise) {
    tables.append(named_table("family", spec.family, spec.parameters));
  }
  return tables.size() == 1 ? py::object(tables[0]) : py::object(tables);
}

}  // namespace

void bind_numbers(py::module_& module) {
  py::class_<Numbers>(module, "_Numbers", py::buffer_protocol()).def_buffer([](Numbers& numbers) {
    std::vector<py::ssize_t> strides(numbers.shape.size(), sizeof(double));
    for (std::size_t i = strides.size() - 1; i > 0; --i) {
      strides[i - 1] = strides[i] * numbers.shape[i];
    }
    return py::buffer_info(numbers.values.data(), numbers.shape, strides);
  });
}

py::object to_array(Numbers numbers) {
  return py::module_::import("numpy").attr("asarray")(std::move(numbers));
}

py::object to_array(std::vector<double> values) {
  const py::ssize_t size = std::ssize(values);
  return to_array(Numbers{std::move(values), {size}});
}

py::object to_array(Series series) {
  const auto rows = static_cast<py::ssize_t>(series.rows());
  return to_array(
      Numbers{std::move(series.values), {rows, static_cast<py::ssize_t>(series.width)}});
}

Series to_series(py::handle array) {
  if (array.is_none()) {
    return {};
  }
  const py::buffer_info view = array.cast<py::buffer>().request();
  if (view.format != "d" || view.ndim < 1 || view.ndim > 2 ||
      PyBuffer_IsContiguous(view.view(), 'C') == 0) {
    throw py::type_error("a contiguous array of doubles is needed, of one or two dimensions");
  }
  const auto* first = static_cast<const double*>(view.ptr);
  return {static_cast<std::size_t>(view.ndim == 2 ? view.shape[1] : 1), {first, first + view.size}};
}

py::str to_text(const std::string& text) {
  return py::bytes(text).attr("decode")("utf-8", "replace");
}

py::list to_texts(const std::vector<std::string>& texts) {
  py::list list;
  for (const std::string& text : texts) {
    list.append(to_text(text));
  }
  return list;
}

Settings to_settings(const py::dict& keys, const std::string& prefix) {
  Settings settings;
  for (const auto& [name, value] : keys) {
    const std::string key = py::str(name);
    settings[key] = value_of<Value>(value, prefix + key, "a number, text, a list or a matrix");
  }
  return settings;
}

Scenario to_scenario(const py::dict& fields) {
  Scenario scenario;
  scenario.system.parameters =
      to_settings(value_of<py::dict>(fields["system"], "system", "a dict"), "system.");
  scenario.system.model = take_name(scenario.system.parameters, "model", "system.");
  scenario.noise = to_noise(fields["noise"], "noise.");
  scenario.assumed_noise = to_noise(fields["assumed_noise"], "assumed_noise.");
  for (const auto& [name, options] : value_of<py::dict>(fields["filters"], "filters", "a dict")) {
    const std::string key = "filters." + std::string(py::str(name));
    scenario.filters[py::str(name)] =
        to_settings(value_of<py::dict>(options, key, "a dict"), key + ".");
  }
  scenario.study = to_study(value_of<py::dict>(fields["study"], "study", "a dict"));
  scenario.title = value_of<std::string>(fields["title"], "title", "text");
  scenario.filter = value_of<std::string>(fields["filter"], "filter", "a name");
  return scenario;
}

Log to_log(const py::dict& fields) {
  return {.readings = to_series(fields["y"]),
          .time = to_series(fields["t"]).values,
          .truth = to_series(fields["truth"]),
          .inputs = to_series(fields["inputs"]),
          .scales = to_series(fields["scale"]),
          .source = fields["source"].cast<std::vector<int>>(),
          .source_names = fields["source_names"].cast<std::vector<std::string>>(),
          .anchors = to_series(fields["anchor"]),
          .variables = to_series(fields["variables"]),
          .variable_names = fields["variable_names"].cast<std::vector<std::string>>()};
}

py::dict to_dict(const Scenario& scenario) {
  const StudySettings& study = scenario.study;
  return py::dict(
      "system"_a = named_table("model", scenario.system.model, scenario.system.parameters),
      "noise"_a = noise_tables(scenario.noise),
      "assumed_noise"_a = noise_tables(scenario.assumed_noise), "filters"_a = scenario.filters,
      "study"_a =
          py::dict("trials"_a = study.trials, "steps"_a = study.steps, "seed"_a = study.seed,
                   "metric"_a = study.metric == Metric::state ? "state" : "paper",
                   "smooth"_a = study.smooth, "filters"_a = study.filters),
      "title"_a = to_text(scenario.title), "filter"_a = scenario.filter);
}

py::dict to_dict(Log log) {
  const auto if_any = [](Series& series) {
    return series.values.empty() ? py::none() : to_array(std::move(series));
  };
  return py::dict("y"_a = to_array(std::move(log.readings)),
                  "t"_a = log.time.empty() ? py::none() : to_array(std::move(log.time)),
                  "truth"_a = if_any(log.truth), "inputs"_a = if_any(log.inputs),
                  "scale"_a = if_any(log.scales), "source"_a = log.source,
                  "source_names"_a = to_texts(log.source_names), "anchor"_a = if_any(log.anchors),
                  "variables"_a = if_any(log.variables),
                  "variable_names"_a = to_texts(log.variable_names));
}

py::dict to_dict(const Events& events) {
  return py::dict("outside_support"_a = events.outside_support,
                  "particle_collapses"_a = events.particle_collapses,
                  "iteration_caps"_a = events.iteration_caps, "restarts"_a = events.restarts);
}

}  // namespace noiselens::python
