#include "filter/catalog.h"

#include "filter/kinds/kinds.h"

namespace noiselens {
namespace {

std::span<const FilterKind> known_kinds() {
  static const std::vector<FilterKind> kinds{
      kalman_kind(),   correntropy_kind(), masreliez_kind(),    dp_kind(),
      particle_kind(), moment_kind(),      gaussian_sum_kind(), gated_kind(),
      huber_kind(),    student_kind(),     wolf_kind()};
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

const FilterKind& kind_of(std::string_view filter) {
  return known_kinds()[&filter_kind(filter) - filter_kinds().data()];
}

FilterGroup filter_group(std::string_view name) { return kind_of(name).group; }

std::unique_ptr<Engine> make_engine(std::string_view filter, const EngineParts& parts) {
  const FilterKind& kind = kind_of(filter);
  const Settings options =
      kind.description.resolve(parts.options, "filters." + kind.description.name + ".");
  return kind.make({parts.states, parts.noise, options, parts.jump_cases});
}

}  // namespace noiselens
