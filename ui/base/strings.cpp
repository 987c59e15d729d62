#include "ui/base/strings.h"

#include <QFile>
#include <QLocale>
#include <QRegularExpression>
#include <cmath>

namespace noiselens {

std::filesystem::path to_path(const QString& path) { return QFile::encodeName(path).toStdString(); }

QString from_path(const std::filesystem::path& path) { return QFile::decodeName(path.c_str()); }

QString plain_tip(const QString& text) {
  return text.isEmpty() ? text : "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

QString capitalised(QString text) {
  if (!text.isEmpty()) {
    text[0] = text[0].toUpper();
  }
  return text;
}

QString shown_number(double value, int digits) {
  if (std::isnan(value)) {
    return "–";
  }
  if (std::isinf(value)) {
    return value > 0 ? "∞" : "−∞";
  }
  const bool long_whole = std::abs(value) >= std::pow(10, digits - 1) && std::abs(value) < 1e6;
  // Adding 0 turns -0 into 0.
  QString text =
      long_whole ? QString::number(value, 'f', 0) : QString::number(value + 0.0, 'g', digits);
  return text.replace("e+0", "e").replace("e+", "e").replace("e-0", "e-").replace("-", "−");
}

QString shown_count(long long count) {
  const QString text = QLocale(QLocale::English).toString(count);
  return QString(text).replace(",", count < 10'000 ? "" : "\u202f");
}

std::optional<double> typed_number(QString text) {
  // "1,000" could be one or a thousand.
  static const QRegularExpression ambiguous(R"(^[-+]?[1-9]\d{0,2},\d{3}$)");
  text = text.trimmed().replace("−", "-");
  if (ambiguous.match(text).hasMatch()) {
    return std::nullopt;
  }
  bool valid = false;
  const double value = text.replace(',', '.').toDouble(&valid);
  return valid && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

}  // namespace noiselens
