#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formula/formula_error.h"

namespace noiselens::detail {

/// A model as text: a line `name = expression` for each state, and an expression for each output.
/// Evaluating allocates nothing, but changes the object. So each thread takes its own copy.
class Formulas {
 public:
  /// Throws `FormulaError`.
  Formulas(std::string_view next, std::string_view reads);
  Formulas(const Formulas& other);
  Formulas(Formulas&& other) noexcept;
  Formulas& operator=(Formulas other) noexcept;
  ~Formulas();

  [[nodiscard]] const std::vector<std::string>& states() const;
  /// The names that are no state, and neither `dt` nor `pi`, in the order of their first use.
  [[nodiscard]] const std::vector<std::string>& variables() const;
  [[nodiscard]] std::size_t outputs() const;

  /// All right sides see the old state, also where `result` is the same array.
  void next(std::span<const double> state, std::span<const double> variables, double dt,
            std::span<double> result);
  double read(std::size_t output, std::span<const double> state, std::span<const double> variables,
              double dt);

  /// The error for a variable that is none of a log's columns: at its first use, and with the
  /// nearest name among the states and those columns.
  [[nodiscard]] FormulaError unknown_variable(std::size_t variable,
                                              std::span<const std::string> columns) const;

 private:
  struct Program;
  class Machine;

  std::shared_ptr<const Program> program_;
  std::unique_ptr<Machine> machine_;
};

}  // namespace noiselens::detail
