#include "noiselens/log.h"

namespace noiselens {

std::vector<double> Series::column(std::size_t index) const {
  std::vector<double> entries(rows());
  for (std::size_t i = 0; i < entries.size(); ++i) {
    entries[i] = at(i, index);
  }
  return entries;
}

}  // namespace noiselens
