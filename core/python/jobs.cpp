#include <future>

#include "bindings.h"
#include "noiselens/clean.h"
#include "noiselens/estimate.h"
#include "noiselens/fit.h"
#include "noiselens/read_log.h"
#include "noiselens/study.h"

namespace noiselens::python {
namespace {

using py::literals::operator""_a;

/// Runs `work(stop)` without the GIL. Python handles signals only on the calling thread, so the
/// work gets another, and this one looks out for Ctrl-C.
template <class Work>
auto interruptibly(const Work& work) {
  const std::stop_source stop;
  auto result = std::async(std::launch::async, work, stop.get_token());
  const auto ends_soon = [&result] {
    const py::gil_scoped_release released;
    return result.wait_for(std::chrono::milliseconds(20)) == std::future_status::ready;
  };
  while (!ends_soon()) {
    if (PyErr_CheckSignals() != 0) {
      stop.request_stop();
      while (!ends_soon()) {
      }
      throw py::error_already_set();
    }
  }
  return result.get();
}

/// (T, n, n) from the upper triangles.
py::object full_covariances(const Series& triangles, std::size_t n) {
  std::vector<double> full(triangles.rows() * n * n);
  auto entry = triangles.values.begin();
  for (std::size_t start = 0; start < full.size(); start += n * n) {
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = i; j < n; ++j, ++entry) {
        full[start + i * n + j] = *entry;
        full[start + j * n + i] = *entry;
      }
    }
  }
  const auto size = static_cast<py::ssize_t>(n);
  return to_array(
      Numbers{std::move(full), {static_cast<py::ssize_t>(triangles.rows()), size, size}});
}

/// The name of an enumeration's value, from a list in the enumeration's order.
template <class Enum>
const char* name_of(Enum value, std::initializer_list<const char*> names) {
  return std::data(names)[static_cast<std::size_t>(value)];
}

const char* honesty_name(Honesty honesty) {
  return name_of(honesty, {"unknown", "honest", "too confident", "too cautious"});
}

py::dict estimate_job(const py::dict& scenario_fields, const std::string& filter,
                      const py::dict& log_fields, bool smooth, std::size_t forecast) {
  const Scenario scenario = to_scenario(scenario_fields);
  validate(scenario);
  const Log log = to_log(log_fields);
  Estimates found = interruptibly([&](const std::stop_token& stop) {
    return estimate(scenario, filter, log, {.smooth = smooth, .stop = stop, .forecast = forecast});
  });
  const RunSummary& run = found.summary;
  const py::dict summary(
      "rows"_a = run.rows, "diverged"_a = run.diverged, "events"_a = to_dict(run.events),
      "outliers"_a = run.outliers, "loglik"_a = run.loglik, "whiteness"_a = run.whiteness,
      "rmse"_a = run.rmse, "nees"_a = run.nees, "coverage"_a = run.coverage,
      "honesty"_a = honesty_name(run.honesty), "warnings"_a = to_texts(run.warnings));
  const py::object covariance = full_covariances(found.covariance, found.mean.width);
  return py::dict("mean"_a = to_array(std::move(found.mean)), "covariance"_a = covariance,
                  "loglik"_a = to_array(std::move(found.loglik)),
                  "pit"_a = to_array(std::move(found.pit)),
                  "residual"_a = to_array(std::move(found.residual)),
                  "residual_variance"_a = to_array(std::move(found.residual_variance)),
                  "outlier"_a = to_array(std::move(found.outlier)),
                  "nees"_a = to_array(std::move(found.nees)), "summary"_a = summary);
}

py::dict clean_job(const py::dict& start, const py::dict& log_fields, const std::string& family,
                   std::optional<bool> jumps, bool causal, int threads) {
  const SystemSpec system = to_scenario(start).system;
  const Log log = to_log(log_fields);
  Cleaned cleaned = interruptibly([&](const std::stop_token& stop) {
    return clean(log, {.system = system,
                       .family = family,
                       .jumps = jumps,
                       .causal = causal,
                       .threads = threads,
                       .stop = stop});
  });
  py::list findings;
  for (const Finding& each : cleaned.findings) {
    findings.append(
        py::dict("scenario"_a = to_dict(each.scenario), "description"_a = to_text(each.description),
                 "notes"_a = to_texts(each.notes), "warnings"_a = to_texts(each.warnings)));
  }
  const py::object covariance =
      cleaned.is_position ? full_covariances(cleaned.covariance, cleaned.mean.width) : py::none();
  return py::dict("mean"_a = to_array(std::move(cleaned.mean)),
                  "sd"_a = to_array(std::move(cleaned.sd)), "covariance"_a = covariance,
                  "residual"_a = to_array(std::move(cleaned.residual)),
                  "outlier"_a = to_array(std::move(cleaned.outlier)), "findings"_a = findings);
}

py::dict fit_job(const py::dict& start_fields, const py::dict& log_fields,
                 const std::string& family, std::optional<bool> jumps, int threads) {
  const Scenario start = to_scenario(start_fields);
  const Log log = to_log(log_fields);
  const FitResult result = interruptibly([&](const std::stop_token& stop) {
    return fit(start, log, {.family = family, .threads = threads, .stop = stop, .jumps = jumps});
  });
  py::list ranking;
  for (const Candidate& each : result.ranking) {
    Scenario scenario = result.scenario;
    scenario.system = each.system;
    scenario.noise = each.noise;
    ranking.append(py::dict("label"_a = each.label, "scenario"_a = to_dict(scenario),
                            "loglik"_a = each.loglik, "parameters"_a = each.parameters,
                            "bic"_a = each.bic));
  }
  return py::dict("scenario"_a = to_dict(result.scenario), "ranking"_a = ranking,
                  "used_truth"_a = result.used_truth, "description"_a = to_text(result.description),
                  "notes"_a = to_texts(result.notes), "warnings"_a = to_texts(result.warnings));
}

py::dict filter_result(const FilterResult& result) {
  const auto part = [](const std::optional<Average>& average, double Average::*member) {
    return average ? std::optional((*average).*member) : std::nullopt;
  };
  return py::dict(
      "filter"_a = result.filter, "status"_a = name_of(result.status, {"ok", "n/a", "diverged"}),
      "reason"_a = to_text(result.reason), "rmse"_a = part(result.rmse, &Average::mean),
      "rmse_ci95"_a = part(result.rmse, &Average::ci95),
      "gain"_a = part(result.gain, &Average::mean),
      "gain_ci95"_a = part(result.gain, &Average::ci95), "nees"_a = result.nees,
      "coverage"_a = result.coverage, "honesty"_a = honesty_name(result.honesty),
      "ns_per_step"_a = result.ns_per_step,
      "standing"_a = name_of(result.standing, {"unranked", "ties", "undecided", "behind"}),
      "diverged"_a = result.diverged, "lost"_a = result.lost, "events"_a = to_dict(result.events));
}

py::dict study_job(const py::dict& fields, int threads) {
  const Scenario scenario = to_scenario(fields);
  const StudyResult study = interruptibly([&](const std::stop_token& stop) {
    return run_study(scenario, {.threads = threads, .stop = stop});
  });
  py::list filters;
  for (const FilterResult& result : study.filters) {
    filters.append(filter_result(result));
  }
  return py::dict("trials"_a = study.trials, "filters"_a = filters, "best"_a = study.best,
                  "cheapest_tie"_a = study.cheapest_tie, "warning"_a = to_text(study.warning));
}

py::dict simulate_job(const py::dict& fields, std::int64_t trial) {
  const Scenario scenario = to_scenario(fields);
  return to_dict(interruptibly([&](const std::stop_token&) { return simulate(scenario, trial); }));
}

py::dict read_log_job(const py::bytes& path, const py::dict& given) {
  const auto columns = [&](const char* role) {
    return given[role].cast<LogFileOptions::Columns>();
  };
  const auto text = [&](const char* key) { return given[key].cast<std::string>(); };
  const auto line = [&](const char* key) { return given[key].cast<std::optional<std::size_t>>(); };
  LogFileOptions options{.time = columns("t"),
                         .readings = columns("y"),
                         .truth = columns("truth"),
                         .inputs = columns("inputs"),
                         .scales = columns("scale"),
                         .source = columns("source"),
                         .anchor = columns("anchor"),
                         .variables = columns("variables"),
                         .where = given["where"].cast<std::map<std::string, std::string>>(),
                         .missing = given["missing"].cast<std::vector<std::string>>(),
                         .sort = given["sort"].cast<bool>(),
                         .encoding = text("encoding"),
                         .separator = text("separator"),
                         .decimal = text("decimal"),
                         .time_format = text("time_format"),
                         .header_line = line("header_line"),
                         .data_line = line("data_line")};
  const std::filesystem::path file_name = std::string(path);
  LogFile file = interruptibly([&](const std::stop_token& stop) {
    options.stop = stop;
    return read_log_file(file_name, options);
  });
  py::dict fields = to_dict(std::move(file.log));
  fields["names"] = to_texts(file.reading_names);
  fields["warnings"] = to_texts(file.warnings);
  return fields;
}

}  // namespace

void bind_jobs(py::module_& module) {
  module.def("estimate", &estimate_job)
      .def("clean", &clean_job)
      .def("fit", &fit_job)
      .def("study", &study_job)
      .def("simulate", &simulate_job)
      .def("read_log", &read_log_job)
      .def("load_scenario",
           [](const py::bytes& name) { return to_dict(load_scenario(std::string(name))); })
      .def("save_scenario", [](const py::dict& fields, const py::bytes& path) {
        const Scenario scenario = to_scenario(fields);
        validate(scenario);
        save_scenario(scenario, std::string(path));
      });
}

}  // namespace noiselens::python
