#include "ui/charts/date_ticks.h"

#include <QDateTime>
#include <QLocale>
#include <QTimeZone>
#include <algorithm>
#include <array>
#include <cmath>

namespace noiselens {
namespace {

constexpr double minute = 60;
constexpr double hour = 60 * minute;
constexpr double day = 24 * hour;
constexpr double month = 30.44 * day;
constexpr double furthest_time = 1e11;  // some 3,000 years from 1970

QDateTime moment_at(double unix_time) {
  return QDateTime::fromMSecsSinceEpoch(
      std::llround(1000 * std::clamp(unix_time, -furthest_time, furthest_time)), QTimeZone::utc());
}

QString moment_text(double unix_time, const char* format) {
  return QLocale::c().toString(moment_at(unix_time), QString(format));
}

std::vector<Tick> month_ticks(double from, double to, double rough) {
  const double months = rough / month;
  const int step = static_cast<int>(months > 6 ? 12 * std::max(1.0, round_step(months / 12))
                                               : (months > 3 ? 6 : std::ceil(months)));
  const int years = std::max(1, step / 12);
  std::vector<Tick> result;
  for (QDate date(std::max(1, moment_at(from).date().year() / years * years), 1, 1);;
       date = date.addMonths(step)) {
    const auto time = static_cast<double>(date.startOfDay(QTimeZone::utc()).toSecsSinceEpoch());
    if (time > to) {
      return result;
    }
    if (time >= from) {
      result.push_back({time, moment_text(time, date.month() == 1 ? "yyyy" : "MMM")});
    }
  }
}

std::vector<Tick> clock_ticks(double from, double to, double step) {
  const char* clock = step < 1 ? "HH:mm:ss.zzz" : (step < minute ? "HH:mm:ss" : "HH:mm");
  std::vector<Tick> result;
  for (auto count = std::llround(std::ceil(from / step)); static_cast<double>(count) * step <= to;
       ++count) {
    const double time = static_cast<double>(count) * step;
    const bool midnight = moment_at(time).time() == QTime(0, 0);
    result.push_back({time, moment_text(time, midnight ? "d MMM" : clock)});
  }
  return result;
}

}  // namespace

std::vector<Tick> date_ticks(const Scale& scale, double most, double epoch) {
  static constexpr std::array steps{
      1.0,        2.0,         5.0,         10.0,        15.0,    30.0,     minute,   2 * minute,
      5 * minute, 10 * minute, 15 * minute, 30 * minute, hour,    2 * hour, 3 * hour, 6 * hour,
      12 * hour,  day,         2 * day,     4 * day,     7 * day, 14 * day};
  const double from = epoch + scale.lower;
  const double to = epoch + scale.upper;
  const double rough = (scale.upper - scale.lower) / std::max(most, 4.0);
  if (rough < 1e-3 || std::max(-from, to) > furthest_time / 2) {
    return ticks(scale, most, false);
  }
  const auto* step = std::ranges::lower_bound(steps, rough);
  std::vector<Tick> result = step == steps.end()
                                 ? month_ticks(from, to, rough)
                                 : clock_ticks(from, to, rough < 1 ? round_step(rough) : *step);
  for (Tick& tick : result) {
    tick.value -= epoch;
  }
  return result;
}

QString day_text(double unix_time) { return moment_text(unix_time, "d MMM yyyy"); }

QString timestamp_text(double unix_time) {
  return moment_text(unix_time, moment_at(unix_time).time().msec() == 0
                                    ? "yyyy-MM-dd HH:mm:ss"
                                    : "yyyy-MM-dd HH:mm:ss.zzz");
}

}  // namespace noiselens
