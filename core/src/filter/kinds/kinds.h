#pragma once

#include "filter/kind.h"

// To add a filter, write its file in this folder, declare it here, and list it in catalog.cpp.
namespace noiselens {

FilterKind kalman_kind();
FilterKind correntropy_kind();
FilterKind masreliez_kind();
FilterKind dp_kind();
FilterKind particle_kind();
FilterKind moment_kind();
FilterKind gaussian_sum_kind();
FilterKind gated_kind();
FilterKind huber_kind();
FilterKind student_kind();
FilterKind wolf_kind();

/// The exact update of one Gaussian, which also judges, starts and rescues other filters.
std::unique_ptr<BayesEngine> make_moment_engine(const EngineParts& parts);

}  // namespace noiselens
