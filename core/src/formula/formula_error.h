#pragma once

#include <string>

#include "noiselens/error.h"

namespace noiselens::detail {

/// A place in the text of a formula. Lines and columns count from 1, and columns count characters.
struct FormulaPlace {
  std::string key;  ///< "next" or "reads"
  int line = 1;
  int column = 1;
};

/// A mistake in a formula, with the place for an editor to mark.
class FormulaError : public InputError {
 public:
  FormulaError(const FormulaPlace& where, const std::string& cause)
      : InputError("system." + where.key + ", line " + std::to_string(where.line) + ", column " +
                   std::to_string(where.column) + ": " + cause),
        place(where),
        reason(cause) {}

  FormulaPlace place;
  std::string reason;  ///< the message without the place
};

}  // namespace noiselens::detail
