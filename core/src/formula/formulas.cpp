#include "formula/formulas.h"

#include <muParserBase.h>

#include <algorithm>
#include <cassert>
#include <deque>
#include <map>
#include <numbers>
#include <set>

#include "base/limits.h"
#include "base/strings.h"
#include "base/text.h"
#include "formula/functions.h"
#include "formula/syntax.h"

namespace noiselens::detail {

/// muparser lets no program replace its own `^`.
constexpr const char* power_symbol = "~";

/// Where a value is kept. muparser sees only such slots, so its rules for names, its digits of pi
/// and its way of reading numbers do not matter.
struct FormulaSlot {
  enum class Kind { state, variable, step_length, constant };

  Kind kind;
  std::size_t index;

  auto operator<=>(const FormulaSlot&) const = default;
};

/// One expression, as muparser is to read it.
struct FormulaExpression {
  std::string text;
  std::map<FormulaSlot, std::string> slots;
  std::set<const FormulaFunction*> functions;
  FormulaPlace place;
};

/// muparser with its operators alone. Its optimiser is off, since it multiplies brackets out, and
/// 3 * (x - 2e7) would lose digits.
class BareParser final : public mu::ParserBase {
 public:
  BareParser() {
    Init();
    EnableOptimizer(false);
  }

 private:
  void InitCharSets() override {
    DefineNameChars("abcdefghijklmnopqrstuvwxyz0123456789_");
    DefineOprtChars(power_symbol);
    DefineInfixOprtChars("+-");
  }
  void InitFun() override {}
  void InitConst() override {}
  void InitOprt() override {
    DefineInfixOprt(
        "-", +[](double x) { return -x; });
    DefineInfixOprt(
        "+", +[](double x) { return x; });
    DefineOprt(power_symbol, formula_power, mu::prPOW, mu::oaRIGHT);
  }
};

/// The checked text, which all copies share.
struct Formulas::Program {
  Program(std::string_view next_text, std::string_view reads_text) {
    const std::vector<TokenLine> next_lines = tokenise("next", next_text, limits::states);
    for (const TokenLine& line : next_lines) {
      add_state(line);
    }
    for (const TokenLine& line : next_lines) {
      next.push_back(translate(std::span(line).subspan(2)));
    }
    for (const TokenLine& line : tokenise("reads", reads_text, limits::outputs)) {
      reads.push_back(translate(line));
    }
  }

  std::vector<std::string> states;
  std::vector<std::string> variables;
  std::vector<FormulaPlace> first_uses;  ///< of the variables
  std::vector<double> constants;
  std::vector<FormulaExpression> next;
  std::vector<FormulaExpression> reads;

 private:
  void add_state(const TokenLine& line) {
    const Token& name = line[0];
    if (!name.is_name() || !line[1].is("=")) {
      throw FormulaError(line[name.is_name() ? 1 : 0].place,
                         "each line names a state and gives its next value, as in x = x + v*dt");
    }
    if (name.text == "dt" || name.text == "pi") {
      throw FormulaError(name.place,
                         in_quotes(name.text) + " has a meaning already, and cannot name a state");
    }
    if (!named_.emplace(name.text, FormulaSlot{FormulaSlot::Kind::state, states.size()}).second) {
      throw FormulaError(name.place, "the state " + in_quotes(name.text) + " has a line already");
    }
    states.push_back(name.text);
  }

  FormulaSlot slot_of(const Token& token) {
    const bool bare = token.kind == Token::Kind::name;
    if (token.kind == Token::Kind::number || (bare && token.text == "pi")) {
      constants.push_back(bare ? std::numbers::pi : token.number);
      return {FormulaSlot::Kind::constant, constants.size() - 1};
    }
    if (bare && token.text == "dt") {
      return {FormulaSlot::Kind::step_length, 0};
    }
    const auto [entry, added] =
        named_.emplace(token.text, FormulaSlot{FormulaSlot::Kind::variable, variables.size()});
    if (added) {
      variables.push_back(token.text);
      first_uses.push_back(token.place);
    }
    return entry->second;
  }

  FormulaExpression translate(std::span<const Token> tokens) {
    check_syntax(tokens);
    FormulaExpression expression{
        .text = "", .slots = {}, .functions = {}, .place = tokens[0].place};
    for (const Token& token : tokens) {
      if (token.kind == Token::Kind::number || token.is_name()) {
        const std::string unused_name =
            std::string("_").append(std::to_string(expression.slots.size()));
        expression.text += expression.slots.emplace(slot_of(token), unused_name).first->second;
      } else {
        expression.text += token.is("^") || token.is("**") ? power_symbol : token.text;
      }
      if (token.kind == Token::Kind::function) {
        expression.functions.insert(find_formula_function(token.text));
      }
    }
    return expression;
  }

  std::map<std::string, FormulaSlot> named_;
};

/// The parsers, and the values that they point to.
class Formulas::Machine {
 public:
  explicit Machine(const Program& program)
      : state_(program.states.size()),
        variables_(program.variables.size()),
        constants_(program.constants) {
    for (const FormulaExpression& expression : program.next) {
      compile(expression, next.emplace_back());
    }
    for (const FormulaExpression& expression : program.reads) {
      compile(expression, reads.emplace_back());
    }
  }

  void set(std::span<const double> state, std::span<const double> variables, double dt) {
    assert(state.size() == state_.size() && variables.size() == variables_.size());
    std::ranges::copy(state, state_.begin());
    std::ranges::copy(variables, variables_.begin());
    step_length_ = dt;
  }

  std::deque<BareParser> next;
  std::deque<BareParser> reads;

 private:
  double* address_of(FormulaSlot slot) {
    switch (slot.kind) {
      case FormulaSlot::Kind::state:
        return &state_[slot.index];
      case FormulaSlot::Kind::variable:
        return &variables_[slot.index];
      case FormulaSlot::Kind::constant:
        return &constants_[slot.index];
      case FormulaSlot::Kind::step_length:
        break;
    }
    return &step_length_;
  }

  void compile(const FormulaExpression& expression, BareParser& parser) {
    try {
      for (const auto& [slot, name] : expression.slots) {
        parser.DefineVar(name, address_of(slot));
      }
      for (const FormulaFunction* function : expression.functions) {
        std::visit([&](auto call) { parser.DefineFun(std::string(function->name), call); },
                   function->call);
      }
      parser.SetExpr(expression.text);
      parser.Eval();  // the first one makes the byte code
    } catch (const mu::ParserError& error) {
      throw FormulaError(expression.place, "the formula cannot be read: " + error.GetMsg());
    }
  }

  std::vector<double> state_;
  std::vector<double> variables_;
  std::vector<double> constants_;
  double step_length_ = 0;
};

Formulas::Formulas(std::string_view next, std::string_view reads)
    : program_(std::make_shared<Program>(next, reads)),
      machine_(std::make_unique<Machine>(*program_)) {}

Formulas::Formulas(const Formulas& other)
    : program_(other.program_), machine_(std::make_unique<Machine>(*program_)) {}

Formulas::Formulas(Formulas&& other) noexcept = default;
Formulas::~Formulas() = default;

Formulas& Formulas::operator=(Formulas other) noexcept {
  program_.swap(other.program_);
  machine_.swap(other.machine_);
  return *this;
}

const std::vector<std::string>& Formulas::states() const { return program_->states; }
const std::vector<std::string>& Formulas::variables() const { return program_->variables; }
std::size_t Formulas::outputs() const { return program_->reads.size(); }

void Formulas::next(std::span<const double> state, std::span<const double> variables, double dt,
                    std::span<double> result) {
  machine_->set(state, variables, dt);
  std::ranges::transform(machine_->next, result.begin(),
                         [](const BareParser& parser) { return parser.Eval(); });
}

double Formulas::read(std::size_t output, std::span<const double> state,
                      std::span<const double> variables, double dt) {
  machine_->set(state, variables, dt);
  return machine_->reads[output].Eval();
}

FormulaError Formulas::unknown_variable(std::size_t variable,
                                        std::span<const std::string> columns) const {
  std::vector<std::string> known = states();
  known.insert(known.end(), columns.begin(), columns.end());
  known.insert(known.end(), {"dt", "pi"});
  return {program_->first_uses[variable],
          printable(unknown_name_message("state or column", variables()[variable], known))};
}

}  // namespace noiselens::detail
