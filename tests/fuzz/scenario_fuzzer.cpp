#include <cstdint>
#include <cstdlib>

#include "io/scenario_file.h"
#include "noiselens/error.h"

/// Any input is refused with an `InputError`, or is a scenario that survives being saved.
/// What follows a last "!" is applied as --set would.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace noiselens;
  const std::string bytes(data, data + size);
  const std::size_t mark = bytes.rfind('!');
  Scenario scenario;
  try {
    scenario = parse_scenario(bytes.substr(0, mark), "scenario");
    if (mark != std::string::npos) {
      apply_assignment(scenario, bytes.substr(mark + 1));
      validate(scenario);
    }
  } catch (const InputError&) {
    return 0;
  }
  const std::string text = scenario_text(scenario);
  if (scenario_text(parse_scenario(text, "saved")) != text) {
    std::abort();
  }
  return 0;
}
