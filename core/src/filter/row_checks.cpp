#include "filter/row_checks.h"

#include "base/text.h"
#include "noiselens/error.h"

namespace noiselens {

void refuse_count(const char* what, std::size_t found, std::size_t wanted) {
  throw InputError(std::string("the number of ") + what + " in a row is " + std::to_string(found) +
                   ", but the system takes " + std::to_string(wanted));
}

void refuse_value(const char* what, double value, const char* rule) {
  throw InputError(std::string(what) + " is " + number_text(value) + ", but must be " + rule);
}

void check_truth_width(const Model& model, std::size_t width) {
  if (width > model.states) {
    throw InputError("there are " + std::to_string(width) +
                     " truth columns, but there may be at most one for each of the system's " +
                     std::to_string(model.states) + " states");
  }
}

}  // namespace noiselens
