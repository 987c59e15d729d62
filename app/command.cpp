#include "app/command.h"

#include <algorithm>
#include <cmath>

#include "base/strings.h"
#include "base/text.h"
#include "io/log/cells.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

[[noreturn]] void refuse_argument(std::string_view name, std::string_view value,
                                  const std::string& rule) {
  throw InputError(std::string(name) + " is " + in_quotes(value) + ", but must be " + rule);
}

/// A comma could be a decimal mark or stand between thousands, so it is neither.
std::optional<double> argument_number(const std::string& text) {
  return text.find(',') == std::string::npos ? parse_number(text, DecimalMark::point)
                                             : std::nullopt;
}

}  // namespace

void Arguments::add(const std::string& name, std::vector<std::string> values) {
  values_[name] = std::move(values);
}

std::vector<std::string> Arguments::all(std::string_view name) const {
  const auto found = values_.find(name);
  return found == values_.end() ? std::vector<std::string>{} : found->second;
}

std::optional<std::string> Arguments::text(std::string_view name) const {
  const std::vector<std::string> values = all(name);
  return values.empty() ? std::nullopt : std::optional(values.back());
}

std::optional<double> Arguments::number(std::string_view name) const {
  const std::optional<std::string> given = text(name);
  if (given && !argument_number(*given)) {
    refuse_argument(name, *given, "a finite number such as 2.5");
  }
  return given ? argument_number(*given) : std::nullopt;
}

std::optional<std::int64_t> Arguments::integer(std::string_view name, std::int64_t least,
                                               std::int64_t most) const {
  const std::optional<std::string> given = text(name);
  if (!given) {
    return std::nullopt;
  }
  const double value = argument_number(*given).value_or(NAN);
  if (value != std::trunc(value) || value < static_cast<double>(least) ||
      value > static_cast<double>(most)) {
    refuse_argument(
        name, *given,
        "a whole number from " + std::to_string(least).append(" to ").append(std::to_string(most)));
  }
  return static_cast<std::int64_t>(value);
}

std::optional<std::size_t> Arguments::choice(std::string_view name,
                                             const std::vector<std::string>& allowed) const {
  const std::optional<std::string> given = text(name);
  if (!given) {
    return std::nullopt;
  }
  const auto found = std::find(allowed.begin(), allowed.end(), lower_case(*given));
  if (found == allowed.end()) {
    refuse_argument(name, *given, "one of " + join(allowed));
  }
  return found - allowed.begin();
}

}  // namespace noiselens
