#include "filter/catalog.h"

#include "filter/engine.h"
#include "filter/kinds/kinds.h"
#include "filter/open_start.h"

namespace noiselens {
namespace {

std::span<const FilterKind> known_kinds() {
  static const std::vector<FilterKind> kinds{kalman_kind(), correntropy_kind(), masreliez_kind(),
                                             dp_kind(),     particle_kind(),    moment_kind()};
  return kinds;
}

}  // namespace

std::span<const Description> filter_kinds() {
  static const std::vector<Description> descriptions = [] {
    std::vector<Description> all;
    for (const FilterKind& kind : known_kinds()) {
      all.push_back(kind.description);
    }
    return all;
  }();
  return descriptions;
}

const Description& filter_kind(std::string_view name) {
  return find_description(filter_kinds(), name, "filter");
}

std::unique_ptr<Engine> make_engine(std::string_view filter, const Model& model,
                                    const std::vector<Noise>& noise, const Settings& options,
                                    std::uint64_t seed, double* logliks) {
  const Description& description = filter_kind(filter);
  const FilterKind& kind = known_kinds()[&description - filter_kinds().data()];
  const std::vector<Noise> each = noise_per_output(noise, model.outputs);
  const Settings resolved = description.resolve(options, "filters." + description.name + ".");
  std::unique_ptr<Engine> engine = kind.make({model, each, resolved, logliks});
  if (model.starts_at_reading || model.starts_wide) {
    const bool helped = kind.needs_narrow_prior && model.starts_wide;
    const bool watched = model.starts_wide && filter != "kf";  // which ignores no reading
    engine = with_open_start(
        std::move(engine), helped ? moment_kind().make({model, each, {}}) : nullptr, each, watched);
  }
  engine->restart(seed);
  return engine;
}

}  // namespace noiselens
