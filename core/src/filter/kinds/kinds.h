#pragma once

#include "filter/engine.h"

// To add a filter, write its file in this folder, declare it here, and list it in catalog.cpp.
namespace noiselens {

FilterKind kalman_kind();
FilterKind correntropy_kind();
FilterKind masreliez_kind();
FilterKind dp_kind();
FilterKind particle_kind();
FilterKind moment_kind();

}  // namespace noiselens
