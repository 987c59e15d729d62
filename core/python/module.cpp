#include "bindings.h"

namespace noiselens::python {
namespace {

void translate_error(std::exception_ptr thrown) {
  const auto raise = [](PyObject* type, const Error& error) {
    PyErr_SetObject(type, to_text(error.what()).ptr());
  };
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const InputError& error) {
    raise(PyExc_ValueError, error);
  } catch (const NotApplicable& error) {
    raise(PyExc_ValueError, error);
  } catch (const WriteError& error) {
    raise(PyExc_OSError, error);
  }
}

}  // namespace
}  // namespace noiselens::python

PYBIND11_MODULE(_core, module) {
  module.doc() = "The compiled part of noiselens. Use the package, not this.";
  module.attr("version") = NOISELENS_VERSION;
  pybind11::register_local_exception_translator(noiselens::python::translate_error);
  noiselens::python::bind_numbers(module);
  noiselens::python::bind_classes(module);
  noiselens::python::bind_jobs(module);
}
