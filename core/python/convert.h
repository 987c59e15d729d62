#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <string>
#include <vector>

#include "noiselens/events.h"
#include "noiselens/log.h"
#include "noiselens/scenario.h"

// Between the library's values and Python's. The package's own Python code has already turned
// whatever a user gave into dicts, lists and contiguous arrays of doubles.
namespace noiselens::python {

namespace py = pybind11;

/// Numbers that NumPy views through the buffer protocol. pybind11's own arrays would tie the module
/// to one major version of NumPy.
struct Numbers {
  std::vector<double> values;
  std::vector<py::ssize_t> shape;
};

void bind_numbers(py::module_& module);

py::object to_array(Numbers numbers);
py::object to_array(std::vector<double> values);
py::object to_array(Series series);

/// From an array of one or two dimensions, or None.
Series to_series(py::handle array);

/// Bytes that are not UTF-8, as from a damaged file, are replaced.
py::str to_text(const std::string& text);
py::list to_texts(const std::vector<std::string>& texts);

Settings to_settings(const py::dict& keys, const std::string& prefix);
Scenario to_scenario(const py::dict& fields);
Log to_log(const py::dict& fields);

py::dict to_dict(const Scenario& scenario);
py::dict to_dict(Log log);
py::dict to_dict(const Events& events);

}  // namespace noiselens::python
