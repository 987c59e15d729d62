#include "app/console.h"

#include <unistd.h>

#include <cstdio>

#include "base/strings.h"

namespace noiselens {
namespace {

using namespace std::chrono_literals;

constexpr const char* clear_line = "\r\x1B[K";

/// Whether a progress line stands where the next text would go.
bool progress_shown = false;

void clear_progress() {
  if (progress_shown) {
    std::fputs(clear_line, stderr);
    progress_shown = false;
  }
}

}  // namespace

void tell(std::string_view text) {
  clear_progress();
  const std::string line = std::string(text).append(text.ends_with('\n') ? "" : "\n");
  std::fwrite(line.data(), 1, line.size(), stderr);
}

void warn(const std::string& warning) { tell("warning: " + warning); }

bool tells_a_terminal() { return isatty(STDERR_FILENO) != 0; }

std::string help_entry(std::string_view label, std::string_view text, std::size_t indent) {
  constexpr std::size_t width = 80;
  std::string entry;
  std::string line = label.empty() ? "" : std::string("  ").append(label).append(" ");
  for (const std::string& word : split(text, ' ')) {
    if (line.size() > indent && (line.size() + 1 + word.size() > width || line.ends_with(' '))) {
      entry.append(line, 0, line.find_last_not_of(' ') + 1).append("\n");
      line.clear();
    }
    line.resize(line.size() > indent ? line.size() + 1 : indent, ' ');
    line += word;
  }
  return entry + line + "\n";
}

ProgressLine::ProgressLine(std::string label)
    : label_(std::move(label)),
      enabled_(tells_a_terminal()),
      next_(std::chrono::steady_clock::now() + 300ms) {}

ProgressLine::~ProgressLine() { clear_progress(); }

void ProgressLine::show(double share) {
  if (enabled_ && std::chrono::steady_clock::now() >= next_) {
    next_ = std::chrono::steady_clock::now() + 100ms;
    progress_shown = true;
    std::fprintf(stderr, "%s%s: %d%%", clear_line, label_.c_str(), static_cast<int>(100 * share));
  }
}

}  // namespace noiselens
