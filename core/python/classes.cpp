#include "bindings.h"
#include "noiselens/filter.h"

namespace noiselens::python {
namespace {

using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// Applies a member of `Noise` to each number of an array.
template <class Function>
auto for_each_number(Function function) {
  return [function](const Noise& noise, py::handle array) {
    std::vector<double> values = to_series(array).values;
    for (double& value : values) {
      value = std::invoke(function, noise, value);
    }
    return to_array(std::move(values));
  };
}

void bind_noise(py::module_& module) {
  py::class_<Noise>(module, "Noise")
      .def(py::init([](const std::string& family, const py::dict& parameters) {
        return Noise(family, to_settings(parameters, "noise."));
      }))
      .def("pdf", for_each_number(&Noise::pdf))
      .def("logpdf", for_each_number([](const Noise& noise, double v) { return -noise.cost(v).r; }))
      .def("cdf", for_each_number(&Noise::cdf))
      .def("quantile", for_each_number(&Noise::quantile))
      .def("sample",
           [](const Noise& noise, std::size_t count, std::uint64_t seed) {
             std::vector<double> values;
             {
               const py::gil_scoped_release released;
               values = noise.sample(count, seed);
             }
             return to_array(std::move(values));
           })
      .def("support",
           [](const Noise& noise) {
             return std::pair(noise.support().lower, noise.support().upper);
           })
      .def("modes", &Noise::modes)
      .def("mean", &Noise::mean)
      .def("variance", &Noise::variance)
      .def("spread", &Noise::spread);
}

Filter filter_of(const py::dict& fields, const std::string& name, std::uint64_t seed) {
  const Scenario scenario = to_scenario(fields);
  validate(scenario);
  const auto& believed = scenario.assumed_noise.empty() ? scenario.noise : scenario.assumed_noise;
  const auto options = scenario.filters.find(name);
  return {name, make_system(scenario.system), std::vector<Noise>(believed.begin(), believed.end()),
          options == scenario.filters.end() ? Settings{} : options->second, seed};
}

void set_filter_state(Filter& filter, const List& mean, py::handle covariance) {
  const Series rows = to_series(covariance);
  filter.set_state(
      Eigen::Map<const Vector>(mean.data(), std::ssize(mean)),
      Eigen::Map<const RowMajor>(rows.values.data(), static_cast<Eigen::Index>(rows.rows()),
                                 static_cast<Eigen::Index>(rows.width)));
}

// A step is short, so it keeps the GIL, which also keeps two threads out of one filter.
void bind_filter(py::module_& module) {
  py::class_<Filter>(module, "Filter")
      .def(py::init(&filter_of))
      .def("set_step_length", &Filter::set_step_length)
      .def("step", [](Filter& filter, const List& readings,
                      const List& inputs) { filter.step(readings, inputs); })
      .def("predict", [](Filter& filter, const List& inputs) { filter.predict(inputs); })
      .def("update", [](Filter& filter, const List& readings) { filter.update(readings); })
      .def("update_along", [](Filter& filter, double reading, const List& c, const Noise& noise,
                              double scale) { filter.update(reading, c, noise, scale); })
      .def("move_anchor", [](Filter& filter, std::size_t output,
                             const List& point) { filter.move_anchor(output, point); })
      .def("set_state", &set_filter_state)
      .def("mean",
           [](Filter& filter) {
             const Vector& mean = filter.mean();
             return to_array(List(mean.begin(), mean.end()));
           })
      .def("covariance",
           [](Filter& filter) {
             const Matrix& p = filter.covariance();
             return to_array(Numbers{{p.data(), p.data() + p.size()}, {p.rows(), p.cols()}});
           })
      .def("diverged", &Filter::diverged)
      .def("events", [](const Filter& filter) { return to_dict(filter.events()); });

  module.def("variables_of", [](const py::dict& fields) {
    const System system = make_system(to_scenario(fields).system);
    return system.functions ? system.functions->variables : std::vector<std::string>{};
  });
}

}  // namespace

void bind_classes(py::module_& module) {
  bind_noise(module);
  bind_filter(module);
}

}  // namespace noiselens::python
