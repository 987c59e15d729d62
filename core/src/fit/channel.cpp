#include "fit/channel.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "fit/patterns.h"
#include "fit/repeats.h"
#include "fit/sample.h"

namespace noiselens {
namespace {

constexpr double no_reading = std::numeric_limits<double>::quiet_NaN();

/// Some of a log's readings, in the order in which each sensor took them.
class Cells {
 public:
  Cells(Log& log, std::size_t first_output, std::size_t outputs) : log_(log) {
    const std::size_t width = log.readings.width;
    for (std::size_t output = first_output; output < first_output + outputs; ++output) {
      for (std::size_t cell = output; cell < log.readings.values.size(); cell += width) {
        cells_.push_back(cell);
      }
    }
    if (!log.source.empty()) {
      std::ranges::stable_sort(cells_, {}, [&](std::size_t cell) { return log.source[cell]; });
    }
    forget_missing();
  }

  [[nodiscard]] std::vector<double> values() const {
    std::vector<double> all(cells_.size());
    std::ranges::transform(cells_, all.begin(),
                           [this](std::size_t cell) { return log_.readings.values[cell]; });
    return all;
  }

  [[nodiscard]] std::size_t cell(std::size_t index) const { return cells_[index]; }

  [[nodiscard]] std::size_t row(std::size_t index) const {
    return cells_[index] / log_.readings.width;
  }

  [[nodiscard]] double scale(std::size_t index) const {
    return log_.scales.width > 0 ? log_.scales.values[cells_[index]] : 1;
  }

  template <class Change>
  void replace(double value, const Change& change) {
    for (const std::size_t cell : cells_) {
      double& reading = log_.readings.values[cell];
      reading = reading == value ? change(cell) : reading;
    }
    forget_missing();
  }

  void forget_missing() {
    std::erase_if(cells_, [&](std::size_t cell) { return std::isnan(log_.readings.values[cell]); });
  }

 private:
  Log& log_;
  std::vector<std::size_t> cells_;
};

/// Each angle on the turn that is nearest to the median of the last few.
std::vector<double> unwrapped(std::vector<double> angles, double period) {
  for (std::size_t i = 1; i < angles.size() && period > 0; ++i) {
    const auto last = std::span(angles).first(i).last(std::min<std::size_t>(i, 3));
    angles[i] -=
        period * std::round((angles[i] - sample_median({last.begin(), last.end()})) / period);
  }
  return angles;
}

/// A second difference cancels a smooth signal, and has six times the variance of white noise.
std::vector<double> bends(std::span<const double> readings) {
  std::vector<double> all = differences(differences(readings));
  std::ranges::transform(all, all.begin(), [](double bend) { return bend / std::sqrt(6.0); });
  return all;
}

/// Sets the step and the ruler of readings that are not constant.
void measure_readings(Channel& channel, std::span<const double> readings, double scale) {
  const Runs runs(readings);
  const bool mostly_still = 2 * runs.values.size() < readings.size();
  if (mostly_still && exact_levels(readings, runs)) {
    const double unit = std::min(runs.change(0) / 100, decimal_step(readings) / 2);
    channel.ruler = {unit / scale, unit / scale / 2};
    return;
  }
  channel.step = resolution(readings);
  std::vector<double> errors = bends(readings);
  std::ranges::transform(errors, errors.begin(), [=](double error) { return error / scale; });
  if (mostly_still && channel.step > 0) {
    channel.ruler = {channel.step / 2 / scale, channel.step / 2 / scale};
  } else if (!errors.empty()) {
    channel.step /= scale;
    channel.measure(errors);
  }
}

void measure_spikes(Channel& channel, std::span<const double> errors) {
  constexpr double far_units = 4;
  const double middle = sample_median({errors.begin(), errors.end()});
  double count = 1;  // a spike that is assumed keeps the start of a search robust
  double squares = far_units * far_units;
  for (const double error : errors) {
    const double size = std::abs(error - middle) / channel.ruler.unit;
    count += size > far_units ? 1 : 0;
    squares += size > far_units ? std::min(size * size, 1e18) : 0;
  }
  channel.spike_share = count / static_cast<double>(errors.size() + 2);
  channel.spike_size = std::sqrt(squares / count);
}

void find_landmarks(Channel& channel, std::span<const double> readings, const Cells& cells) {
  constexpr std::size_t half = 5;
  const std::vector<double> levels = rolling_median(readings, half);
  std::vector<double> errors(readings.size());
  std::size_t spike = 0;
  std::size_t step = 0;
  const auto rise = [&](std::size_t i) {
    return std::abs(levels[std::min(i + half, levels.size() - 1)] - levels[i - std::min(i, half)]);
  };
  for (std::size_t i = 0; i < readings.size(); ++i) {
    errors[i] = (readings[i] - levels[i]) / cells.scale(i);
    spike = std::abs(errors[i]) > std::abs(errors[spike]) ? i : spike;
    step = rise(i) > rise(step) ? i : step;
  }
  measure_spikes(channel, errors);
  channel.landmarks = {cells.row(spike), cells.row(step)};
}

void find_echoes(Channel& channel, std::span<const double> readings, const Cells& cells) {
  constexpr std::size_t longest = 4;
  double spikes = 0;
  for (std::size_t first = 1; first + longest + 1 < readings.size(); ++first) {
    const double before = readings[first - 1];
    const double height = std::abs(readings[first] - before);
    if (height < 6 * channel.ruler.unit * cells.scale(first)) {
      continue;
    }
    std::size_t end = first + 1;
    while (end - first < longest && std::abs(readings[end] - readings[first]) < height / 3) {
      ++end;
    }
    if (std::abs(readings[end] - before) < height / 2) {
      ++spikes;
      for (++first; first < end; ++first) {
        channel.echoes.push_back(cells.cell(first));
      }
    }
  }
  // Independent spikes follow each other by chance too.
  const double by_chance = spikes * spikes / static_cast<double>(readings.size());
  if (static_cast<double>(channel.echoes.size()) < 1 + 3 * by_chance) {
    channel.echoes.clear();
  }
}

/// Gives all values that stand still for long, rails and levels included.
List find_stuck(Channel& channel, std::span<const double> readings, const Cells& cells) {
  List still = channel.rails;
  std::ranges::copy(channel.levels, std::back_inserter(still));
  const std::size_t explained = still.size();
  const Runs runs(readings);
  if (!runs.finely_resolved()) {
    return still;
  }
  const double shortest = 15 * sample_quantile(runs.lengths, 0.9);
  std::size_t end = 0;
  for (std::size_t run = 0; run < runs.values.size(); ++run) {
    const std::size_t first = std::exchange(end, end + static_cast<std::size_t>(runs.lengths[run]));
    if (runs.lengths[run] < shortest ||
        std::ranges::count(std::span(still).first(explained), runs.values[run]) > 0) {
      continue;
    }
    const RowRange rows{cells.row(first), cells.row(end - 1) + 1};
    if (rows.end > rows.first + channel.stuck.size()) {
      channel.stuck = rows;
    }
    constexpr std::size_t most = 50;
    if (still.size() < most) {
      still.push_back(runs.values[run]);
    }
  }
  return still;
}

void find_codes_and_levels(Channel& channel, const Cells& cells, double period, bool jumps) {
  for (const Code& code : find_codes(cells.values())) {
    // A 0 that comes back again and again, and lasts, is mostly something that is switched off.
    if (code.lasting && !code.sentinel && (jumps || (code.value == 0 && code.runs >= 3))) {
      channel.levels.push_back(code.value);
    } else if (period == 0 || std::abs(code.value) > period) {
      channel.codes.push_back(code);  // just across the wrap, an angle only seems far off
    }
  }
}

Channel inspect_cells(Log& log, Cells cells, const Model& model, bool jumps) {
  Channel channel;
  if (log.readings.width == 1 && log.source.empty() && model.linear()) {
    channel.hold = usual_hold(Runs(cells.values()));
  }
  if (channel.hold > 1) {
    drop_held_values(log);
    cells.forget_missing();
  }
  find_codes_and_levels(channel, cells, model.period, jumps);
  for (const Code& code : channel.codes) {
    cells.replace(code.value, [](std::size_t /*cell*/) { return no_reading; });
  }
  std::vector<double> readings = unwrapped(cells.values(), model.period);
  channel.count = readings.size();
  channel.constant = readings.empty() || std::ranges::min(readings) == std::ranges::max(readings);
  if (channel.constant) {
    return channel;
  }
  channel.rounding = rounding_error(readings);
  channel.rails = model.period == 0 ? find_rails(readings) : List();
  const List still = find_stuck(channel, readings, cells);
  std::vector<double> free = readings;
  std::erase_if(free, [&](double each) { return std::ranges::count(still, each) > 0; });
  std::vector<double> scales;
  for (std::size_t i = 0; i < readings.size(); i += 1 + readings.size() / 1000) {
    scales.push_back(cells.scale(i));
  }
  measure_readings(channel, free.size() < 3 ? readings : free, sample_median(scales));
  if (channel.ruler.unit > 0) {
    find_landmarks(channel, readings, cells);
    find_echoes(channel, readings, cells);
  }
  if (model.period == 0 && model.order > 0 && model.linear()) {
    channel.apparent_period = apparent_period(readings);
  }
  const std::vector<double> blur =
      Noise("gaussian", {{"variance", 1.0}}).sample(still.empty() ? 0 : 4999, 1);
  for (const double value : still) {
    cells.replace(value, [&](std::size_t cell) {
      return value + channel.ruler.unit * blur[cell % blur.size()];
    });
  }
  return channel;
}

}  // namespace

void Channel::measure(std::span<const double> errors) {
  const double spread = sample_spread(errors);
  if (!(spread > rounding)) {
    ruler = {0, 0};
    return;
  }
  // Half a step wide, a peak cannot give one level of the readings a probability above 1. A
  // hundredth of the spread keeps it from settling on one value where there are no levels.
  const double least_width = std::max(step / 2, spread / 100);
  ruler = {std::max(spread, least_width), least_width};
  measure_spikes(*this, errors);
}

std::vector<Channel> inspect(Log& log, const Model& model, bool jumps) {
  const std::size_t outputs = model.anchor_width > 0 ? log.readings.width : 1;
  std::vector<Channel> channels;
  for (std::size_t first = 0; first < log.readings.width; first += outputs) {
    Channel& channel =
        channels.emplace_back(inspect_cells(log, {log, first, outputs}, model, jumps));
    channel.name = "the readings";
    if (outputs < log.readings.width) {
      channel.name += " of output " + std::to_string(first + 1);
    }
  }
  return channels;
}

Series local_scales(const Log& log, const Channel& channel, double period) {
  constexpr std::size_t half = 40;
  if (channel.count < 5 * half) {
    return {};
  }
  std::vector<double> sizes = bends(unwrapped(present(log.readings.values), period));
  for (double& size : sizes) {
    size = std::max(std::abs(size) / normal_quartile, channel.step / 2);
  }
  sizes = rolling_median(sizes, half);
  const double least = std::max(sample_quantile(sizes, 0.02), channel.ruler.least_width);
  if (sample_quantile(sizes, 0.95) < 3 * std::max(sample_quantile(sizes, 0.05), least)) {
    return {};
  }
  Series scales{1};
  std::size_t seen = 0;
  for (const double reading : log.readings.values) {
    const std::size_t middle = std::clamp<std::size_t>(seen, 1, sizes.size()) - 1;
    scales.values.push_back(std::max(sizes[middle], least) / channel.ruler.unit);
    seen += std::isnan(reading) ? 0 : 1;
  }
  return scales;
}

void drop_held_values(Log& log) {
  double last = no_reading;
  for (double& reading : log.readings.values) {
    if (!std::isnan(reading) && reading == std::exchange(last, reading)) {
      reading = no_reading;
    }
  }
}

}  // namespace noiselens
