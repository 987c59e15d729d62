#include "formula/tokens.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/strings.h"

namespace noiselens::detail {
namespace {

/// Letters of any script may be in a name. The typographic signs that come with a pasted formula,
/// such as a long minus or a raised 2, may not: they would silently become part of one.
bool starts_with_letter(std::string_view text) {
  if (text.starts_with("×") || text.starts_with("÷")) {
    return false;
  }
  const auto lead = static_cast<unsigned char>(text.front());
  constexpr unsigned char latin_signs = 0xC2;
  constexpr unsigned char general_signs = 0xE2;
  return is_letter(text.front()) || text.front() == '_' || text.starts_with("µ") ||
         (lead > latin_signs && lead != general_signs);
}

class LineScanner {
 public:
  LineScanner(std::string_view line, FormulaPlace start)
      : rest_(line), line_size_(line.size()), place_(std::move(start)) {}

  TokenLine scan() {
    TokenLine tokens;
    for (skip_spaces(); !rest_.empty() && rest_.front() != '#'; skip_spaces()) {
      Token token = next_token();
      if (line_size_ - rest_.size() > longest_formula) {
        throw FormulaError(token.place, "the line is longer than the limit of " +
                                            counted(longest_formula, "character"));
      }
      if (token.is("(") && !tokens.empty() && tokens.back().kind == Token::Kind::name) {
        tokens.back().kind = Token::Kind::function;
      }
      tokens.push_back(std::move(token));
    }
    tokens.push_back({Token::Kind::end, "", place_});
    return tokens;
  }

 private:
  /// Where the character that starts at `at` ends.
  [[nodiscard]] std::size_t after_character(std::size_t at) const {
    return std::find_if_not(rest_.begin() + at + 1, rest_.end(), continues_character) -
           rest_.begin();
  }

  void advance(std::size_t bytes) {
    place_.column += static_cast<int>(
        bytes - std::count_if(rest_.begin(), rest_.begin() + bytes, continues_character));
    rest_.remove_prefix(bytes);
  }

  void skip_spaces() {
    while (!rest_.empty() && trimmed(rest_.substr(0, after_character(0))).empty()) {
      advance(after_character(0));
    }
  }

  Token take(Token::Kind kind, std::size_t bytes) {
    Token token{kind, std::string(rest_.substr(0, bytes)), place_};
    advance(bytes);
    return token;
  }

  Token next_token() {
    if (is_digit(rest_[0]) || (rest_[0] == '.' && rest_.size() > 1 && is_digit(rest_[1]))) {
      return number();
    }
    if (starts_with_letter(rest_)) {
      return name();
    }
    return rest_.front() == '`' ? quoted_name() : symbol();
  }

  Token number() {
    double value = 0;
    const auto [end, problem] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    Token token = take(Token::Kind::number, end - rest_.data());
    if (problem != std::errc()) {
      throw FormulaError(token.place, in_quotes(token.text) + " is out of the range of numbers");
    }
    token.number = value;
    return token;
  }

  Token name() {
    std::size_t end = 0;
    while (end < rest_.size() &&
           (starts_with_letter(rest_.substr(end)) || is_digit(rest_[end]) || rest_[end] == '.')) {
      end = after_character(end);
    }
    return take(Token::Kind::name, end);
  }

  Token quoted_name() {
    const std::size_t close = rest_.find('`', 1);
    if (close == std::string_view::npos || close == 1) {
      throw FormulaError(place_, "a name and a closing ` must follow this `");
    }
    Token token = take(Token::Kind::quoted_name, close + 1);
    token.text = token.text.substr(1, close - 1);
    return token;
  }

  Token symbol() {
    // The longer ones come first, so that "<=" is not read as "<" and "=".
    static constexpr std::array<std::string_view, 20> symbols{
        "**", "<=", ">=", "==", "!=", "&&", "||", "+", "-", "*",
        "/",  "^",  "<",  ">",  "?",  ":",  "(",  ")", ",", "="};
    for (const std::string_view known : symbols) {
      if (rest_.starts_with(known)) {
        return take(Token::Kind::symbol, known.size());
      }
    }
    throw FormulaError(place_, in_quotes(rest_.substr(0, after_character(0))) +
                                   " has no meaning in a formula. The operators are + - * / ^ "
                                   "< <= > >= == != && || and ? :");
  }

  std::string_view rest_;
  std::size_t line_size_;
  FormulaPlace place_;
};

}  // namespace

std::vector<TokenLine> tokenise(const std::string& key, std::string_view text,
                                std::size_t most_lines) {
  std::vector<TokenLine> lines;
  FormulaPlace place{key};
  for (std::size_t start = 0; start < text.size(); ++place.line) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    TokenLine tokens = LineScanner(text.substr(start, end - start), place).scan();
    if (tokens.size() > 1) {
      lines.push_back(std::move(tokens));
    }
    if (lines.size() > most_lines) {
      throw FormulaError(place,
                         "there are more than the limit of " + counted(most_lines, "formula"));
    }
    start = end + 1;
  }
  if (lines.empty()) {
    throw FormulaError({key}, "there is no formula");
  }
  return lines;
}

}  // namespace noiselens::detail
