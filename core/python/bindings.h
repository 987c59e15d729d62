#pragma once

#include "convert.h"

namespace noiselens::python {

/// `Noise` and the stepwise `Filter`.
void bind_classes(py::module_& module);

/// The calls on whole logs and scenarios.
void bind_jobs(py::module_& module);

}  // namespace noiselens::python
