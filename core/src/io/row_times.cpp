#include "io/row_times.h"

#include "io/log/time_text.h"

namespace noiselens {

std::string_view RowTimes::add(std::string_view text, double seconds) {
  ++rows_;
  seconds_ = seconds;
  return has_time_ ? last_.assign(text) : last_ = std::to_string(rows_);
}

std::string RowTimes::ahead(std::size_t steps, const SystemShape& system) const {
  if (!has_time_) {
    return std::to_string(rows_ + steps);
  }
  const double step =
      system.timed || seconds_ == 0 ? system.dt : seconds_ / static_cast<double>(rows_ - 1);
  return time_after(last_, time_format_, static_cast<double>(steps) * step);
}

}  // namespace noiselens
