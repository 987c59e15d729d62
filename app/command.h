#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace noiselens {

enum class ExitStatus { done = 0, unfinished = 1, bad_input = 2 };

enum class Presence { optional, required, repeatable };

struct Option {
  std::string name;   ///< "--trials", or "SCENARIO" for an argument that goes by its position
  std::string value;  ///< what the help calls its value; empty for a flag
  std::string help;
  Presence presence = Presence::optional;
  std::string alias{};
};

struct OptionGroup {
  std::string title;
  std::vector<Option> options;
};

/// What the user gave, under the options' names. The readers throw `InputError`.
class Arguments {
 public:
  void add(const std::string& name, std::vector<std::string> values);

  [[nodiscard]] bool has(std::string_view name) const { return values_.contains(name); }
  [[nodiscard]] std::vector<std::string> all(std::string_view name) const;
  [[nodiscard]] std::optional<std::string> text(std::string_view name) const;
  [[nodiscard]] std::optional<double> number(std::string_view name) const;
  [[nodiscard]] std::optional<std::int64_t> integer(std::string_view name, std::int64_t least,
                                                    std::int64_t most) const;

  /// The place of the value among the allowed ones.
  [[nodiscard]] std::optional<std::size_t> choice(std::string_view name,
                                                  const std::vector<std::string>& allowed) const;

 private:
  std::map<std::string, std::vector<std::string>, std::less<>> values_;
};

/// A subcommand, described without the library that parses the command line.
struct Command {
  std::string name;  ///< empty for the window
  std::string summary;
  std::vector<OptionGroup> groups;
  std::string details;  ///< ends the help
  std::vector<std::string> examples;
  ExitStatus (*run)(const Arguments&);
};

}  // namespace noiselens
