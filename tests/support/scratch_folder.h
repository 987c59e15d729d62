#pragma once

#include <QDir>
#include <QFile>
#include <QTemporaryDir>

namespace noiselens::test {

/// Empty if the file cannot be read.
inline QByteArray file_bytes(const QString& path) {
  QFile file(path);
  return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

/// A folder that is removed with all that is in it.
class ScratchFolder {
 public:
  [[nodiscard]] QString path(const QString& name = {}) const { return folder_.filePath(name); }

  /// Returns the file's path.
  QString write(const QString& name, const QByteArray& bytes) const {
    QFile file(path(name));
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size()) {
      qFatal("cannot write %s", qPrintable(path(name)));
    }
    return path(name);
  }

  [[nodiscard]] QByteArray read(const QString& name) const { return file_bytes(path(name)); }

  /// Hidden ones too.
  [[nodiscard]] QStringList entries() const {
    return QDir(path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
  }

 private:
  QTemporaryDir folder_;
};

}  // namespace noiselens::test
