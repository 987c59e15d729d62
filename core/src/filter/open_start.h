#pragma once

#include "filter/engine.h"

namespace noiselens {

/// Wraps the engine of a kinematic model that lacks x0 or P0: it starts each axis from its first
/// reading, with a wide prior. `helper`, unless null, filters until the prior has become narrow.
/// If `watched`, an axis that loses its readings starts again in the same way.
std::unique_ptr<Engine> with_open_start(std::unique_ptr<Engine> engine,
                                        std::unique_ptr<Engine> helper,
                                        const std::vector<Noise>& noise, bool watched);

}  // namespace noiselens
