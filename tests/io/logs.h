#pragma once

#include <QByteArray>
#include <QStringEncoder>

#include "base/text.h"
#include "io/log_reader.h"
#include "support/suite.h"

namespace noiselens::test {

inline LoadedLog log_of(const QByteArray& bytes, const LogOptions& options = {}) {
  return read_log(ByteSource::text(bytes.toStdString(), "log.csv"), options);
}

/// The message with which the log is refused; empty if it is not.
inline QString refusal_of(const QByteArray& bytes, const LogOptions& options = {}) {
  return message_of([&] { log_of(bytes, options); });
}

inline QString warnings_of(const LoadedLog& loaded) {
  return QString::fromStdString(join(loaded.warnings, "\n"));
}

/// As in "1 2.5 nan", which compares exactly and shows well.
inline QString numbers_text(const std::vector<double>& values) {
  QStringList words;
  for (const double value : values) {
    words << QString::fromStdString(number_text(value));
  }
  return words.join(' ');
}

inline QByteArray encoded(const QString& text, QStringEncoder::Encoding encoding, bool mark) {
  return QStringEncoder(
      encoding, mark ? QStringEncoder::Flag::WriteBom : QStringEncoder::Flag::Default)(text);
}

}  // namespace noiselens::test
