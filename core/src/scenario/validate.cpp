#include "base/strings.h"
#include "filter/catalog.h"
#include "model/catalog.h"
#include "noise/catalog.h"
#include "noiselens/error.h"
#include "noiselens/scenario.h"
#include "scenario/keys.h"
#include "scenario/study_keys.h"

namespace noiselens {
namespace {

/// Looks a name up, and says under which key an unknown one stands.
const Description& named_under(const std::string& key, const std::string& name,
                               const Description& (*look_up)(std::string_view)) {
  try {
    return look_up(name);
  } catch (const InputError& error) {
    throw InputError(key + ": " + error.what());
  }
}

void validate_noises(const std::vector<NoiseSpec>& specs, const std::string& table,
                     std::size_t outputs) {
  if (specs.size() > 1 && specs.size() != outputs) {
    throw InputError(table + " is given " + counted(specs.size(), "time") +
                     ", but must be given once, or once for each of the system's " +
                     counted(outputs, "output"));
  }
  for (std::size_t i = 0; i < specs.size(); ++i) {
    const std::string prefix = noise_prefix(table, i, specs.size());
    if (specs[i].family.empty()) {
      throw InputError(prefix + R"(family is missing, but is required, as in family = "gaussian")");
    }
    named_under(prefix + "family", specs[i].family, noise_family);
    validate(specs[i], prefix);
  }
}

}  // namespace

void validate(const Scenario& scenario) {
  named_under("system.model", scenario.system.model, system_model);
  const std::size_t outputs = system_shape(scenario.system).outputs;
  if (scenario.noise.empty()) {
    throw InputError("noise is missing, but a scenario needs a [noise] table");
  }
  validate_noises(scenario.noise, "noise", outputs);
  validate_noises(scenario.assumed_noise, "assumed_noise", outputs);
  for (const auto& [name, options] : scenario.filters) {
    const std::string key = "filters." + name;
    static_cast<void>(named_under(key, name, filter_kind).resolve(options, key + "."));
  }
  if (!scenario.filter.empty()) {
    named_under("filter", scenario.filter, filter_kind);
  }
  validate(scenario.study);
}

}  // namespace noiselens
