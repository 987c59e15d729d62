#pragma once

#include <string>

#include "ui/document/document.h"

namespace noiselens {

/// A shell command that runs the scenario's study: the origin's file or the nearest built-in
/// scenario with `--set` for what differs, or else the scenario's text on standard input.
std::string study_command(const Scenario& scenario, const Document::Origin& origin);

}  // namespace noiselens
