#include "ui/charts/chart.h"

#include <algorithm>
#include <cmath>

namespace noiselens {

Values::Values(std::vector<double> numbers) {
  Data data{.numbers = std::move(numbers)};
  double previous = -std::numeric_limits<double>::infinity();
  for (const double value : data.numbers) {
    data.sorted = data.sorted && value >= previous;
    previous = value;
    if (std::isfinite(value)) {
      data.least = std::min(data.least, value);
      data.greatest = std::max(data.greatest, value);
      data.least_positive = value > 0 ? std::min(data.least_positive, value) : data.least_positive;
    }
  }
  data_ = std::make_shared<const Data>(std::move(data));
}

std::size_t Values::nearest(double value) const {
  const auto numbers = all();
  const auto above = std::lower_bound(numbers.begin(), numbers.end() - 1, value);
  const bool below_is_nearer = above != numbers.begin() && value - *(above - 1) < *above - value;
  return static_cast<std::size_t>(above - numbers.begin()) - (below_is_nearer ? 1 : 0);
}

bool Values::operator==(const Values& other) const {
  return data_ == other.data_ || data_->numbers == other.data_->numbers;
}

Chart without(Chart chart, const Names& hidden) {
  std::erase_if(chart.layers, [&](const Layer& layer) { return hidden.contains(layer.name); });
  std::erase_if(chart.remarks, [&](const Remark& remark) { return hidden.contains(remark.name); });
  return chart;
}

}  // namespace noiselens
