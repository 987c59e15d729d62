#pragma once

#include <string_view>
#include <vector>

#include "formula/formula_error.h"

namespace noiselens::detail {

struct Token {
  enum class Kind { number, name, quoted_name, function, symbol, end };

  Kind kind = Kind::end;
  std::string text;  ///< a quoted name without its quotation marks
  FormulaPlace place;
  double number = 0;

  [[nodiscard]] bool is(std::string_view symbol) const {
    return kind == Kind::symbol && text == symbol;
  }
  [[nodiscard]] bool is_name() const { return kind == Kind::name || kind == Kind::quoted_name; }
};

/// The last token of a line is an `end`.
using TokenLine = std::vector<Token>;

inline constexpr std::size_t longest_formula = 1000;  ///< bytes in a line, without its comment

/// The lines that hold more than spaces and a comment. Throws `FormulaError`, also if there are
/// none, or more than `most_lines`.
std::vector<TokenLine> tokenise(const std::string& key, std::string_view text,
                                std::size_t most_lines);

}  // namespace noiselens::detail
