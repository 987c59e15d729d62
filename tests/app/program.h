#pragma once

#include <QProcess>
#include <QString>
#include <QStringList>
#include <functional>
#include <vector>

#include "support/scratch_folder.h"
#include "support/suite.h"

namespace noiselens::test {

struct Outcome {
  int status = -1;  ///< -1 after a signal
  QString out;
  QString err;

  [[nodiscard]] QString header() const { return out.section('\n', 0, 0); }

  /// Of the CSV on standard output.
  [[nodiscard]] QStringList cells(const QString& column) const;
  [[nodiscard]] std::vector<double> numbers(const QString& column) const;
};

/// Runs the program with no display, in a folder of its own.
class Program : public ScratchFolder {
 public:
  /// The folder starts with walk.toml: a random walk from N(0, 1), with q and the noise's
  /// variance 1.
  Program();

  /// `words` are split at spaces outside quotation marks. `prepare` runs in the new process.
  Outcome run(const QString& words, const QByteArray& input = {},
              const std::function<void()>& prepare = {}) const;

  void start(QProcess& process, const QString& words) const;

  static Outcome finish(QProcess& process);
};

}  // namespace noiselens::test
