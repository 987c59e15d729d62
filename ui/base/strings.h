#pragma once

#include <QString>
#include <filesystem>
#include <optional>
#include <string_view>

namespace noiselens {

inline QString qt(std::string_view text) {
  return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

std::filesystem::path to_path(const QString& path);
QString from_path(const std::filesystem::path& path);

/// For a tooltip or another place that reads HTML: `text` stays text, and wraps.
QString plain_tip(const QString& text);

/// With its first letter in upper case.
QString capitalised(QString text);

/// Rounded to so many significant digits, with a true minus sign. A dash for NaN.
QString shown_number(double value, int digits = 4);

/// A whole number with its thousands set apart by thin spaces.
QString shown_count(long long count);

/// A finite number as a person types it, in any locale: "0.5", "0,5" or "5e-1".
std::optional<double> typed_number(QString text);

}  // namespace noiselens
