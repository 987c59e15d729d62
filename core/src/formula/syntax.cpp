#include "formula/syntax.h"

#include "base/strings.h"
#include "base/text.h"
#include "formula/functions.h"

namespace noiselens::detail {
namespace {

class SyntaxCheck {
 public:
  void take(const Token& token) {
    if (token.is("=")) {
      throw FormulaError(token.place,
                         "a formula can only compute, so \"=\" cannot stand here. To compare, "
                         "write \"==\"");
    }
    if (wants_value_) {
      take_value(token);
    } else {
      take_operator(token);
    }
    previous_ = &token;
  }

 private:
  /// The whole line, or the inside of a pair of brackets.
  struct Level {
    const Token* bracket = nullptr;
    const Token* function = nullptr;
    int arguments = 1;
    std::vector<const Token*> open_conditions{};
  };

  void take_value(const Token& token) {
    if (token.kind == Token::Kind::number || token.is_name()) {
      wants_value_ = false;
    } else if (token.kind == Token::Kind::function) {
      if (find_formula_function(token.text) == nullptr) {
        throw FormulaError(token.place,
                           unknown_name_message("function", token.text, formula_function_names()));
      }
    } else if (token.is("(")) {
      open(token);
    } else if ((token.is("-") || token.is("+")) && previous_ != last_sign_) {
      last_sign_ = &token;
    } else {
      throw FormulaError(token.place, token.kind == Token::Kind::end
                                          ? "the line ends where a value should follow"
                                          : "a value is missing before " + in_quotes(token.text));
    }
  }

  void take_operator(const Token& token) {
    if (token.kind == Token::Kind::end) {
      end_expression();
      if (levels_.size() > 1) {
        throw FormulaError(levels_.back().bracket->place, "this \"(\" is never closed");
      }
    } else if (token.is(")")) {
      close(token);
    } else if (token.kind != Token::Kind::symbol || token.is("(")) {
      throw FormulaError(token.place,
                         "an operator such as * is missing before " + in_quotes(token.text));
    } else {
      take_separator(token);
      wants_value_ = true;
    }
  }

  void take_separator(const Token& token) {
    Level& level = levels_.back();
    if (token.is(",")) {
      if (level.function == nullptr) {
        throw FormulaError(token.place,
                           "a comma only separates a function's arguments. Write decimals with a "
                           "point, and each formula on a line of its own");
      }
      end_expression();
      ++level.arguments;
    } else if (token.is("?")) {
      level.open_conditions.push_back(&token);
    } else if (token.is(":")) {
      if (level.open_conditions.empty()) {
        throw FormulaError(token.place, R"(this ":" follows no "?")");
      }
      level.open_conditions.pop_back();
    }
  }

  void open(const Token& bracket) {
    if (levels_.size() > deepest_formula) {
      throw FormulaError(bracket.place, "the brackets nest deeper than the limit of " +
                                            std::to_string(deepest_formula));
    }
    levels_.push_back({&bracket, previous_->kind == Token::Kind::function ? previous_ : nullptr});
  }

  void close(const Token& bracket) {
    if (levels_.size() == 1) {
      throw FormulaError(bracket.place, "this \")\" closes no \"(\"");
    }
    end_expression();
    if (const Level& level = levels_.back(); level.function != nullptr) {
      check_arguments(*level.function, level.arguments);
    }
    levels_.pop_back();
  }

  void end_expression() const {
    if (const auto& open = levels_.back().open_conditions; !open.empty()) {
      throw FormulaError(open.back()->place, R"(this "?" has no ":" with the other value)");
    }
  }

  static void check_arguments(const Token& function, int count) {
    const auto& call = find_formula_function(function.text)->call;
    const int least = std::holds_alternative<FormulaFunction::OfOne>(call) ? 1 : 2;
    const bool more = std::holds_alternative<FormulaFunction::OfSeveral>(call);
    if (count < least || (count > least && !more)) {
      throw FormulaError(function.place, function.text + " takes " + (more ? "at least " : "") +
                                             counted(least, "argument") + ", not " +
                                             std::to_string(count));
    }
  }

  const Token start_{};
  const Token* previous_ = &start_;
  const Token* last_sign_ = nullptr;
  bool wants_value_ = true;
  std::vector<Level> levels_{Level{}};
};

}  // namespace

void check_syntax(std::span<const Token> tokens) {
  SyntaxCheck check;
  for (const Token& token : tokens) {
    check.take(token);
  }
}

}  // namespace noiselens::detail
