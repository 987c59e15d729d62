#pragma once

#include <span>

#include "formula/tokens.h"

namespace noiselens::detail {

inline constexpr std::size_t deepest_formula = 32;  ///< brackets within brackets

/// Throws a `FormulaError` at the first token that keeps these from being one expression.
/// muparser would refuse them too, but its places are often a token off, or missing.
void check_syntax(std::span<const Token> tokens);

}  // namespace noiselens::detail
