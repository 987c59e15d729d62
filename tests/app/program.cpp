#include "program.h"

namespace noiselens::test {

QStringList Outcome::cells(const QString& column) const {
  const qsizetype place = header().split(',').indexOf(column);
  QStringList found;
  for (const QString& line : out.split('\n', Qt::SkipEmptyParts).mid(1)) {
    found << line.split(',').value(place, "no such column");
  }
  return found;
}

std::vector<double> Outcome::numbers(const QString& column) const {
  std::vector<double> values;
  for (const QString& cell : cells(column)) {
    bool valid = false;
    const double value = cell.toDouble(&valid);
    values.push_back(valid ? value : NAN);
  }
  return values;
}

Program::Program() {
  write("walk.toml",
        "[system]\nmodel = 'random-walk'\nq = 1\nx0 = [0]\nP0 = 1\n"
        "[noise]\nfamily = 'gaussian'\nvariance = 1\n");
}

Outcome Program::run(const QString& words, const QByteArray& input,
                     const std::function<void()>& prepare) const {
  QProcess process;
  process.setChildProcessModifier(prepare);
  start(process, words);
  process.write(input);
  return finish(process);
}

void Program::start(QProcess& process, const QString& words) const {
  QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
  for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) {
    environment.remove(name);
  }
  process.setProcessEnvironment(environment);
  process.setWorkingDirectory(path());
  process.start(PROGRAM, QProcess::splitCommand(words));
  process.waitForStarted();
}

Outcome Program::finish(QProcess& process) {
  constexpr int patience_ms = 300'000;
  process.closeWriteChannel();
  const bool ended =
      process.state() == QProcess::NotRunning || process.waitForFinished(patience_ms);
  return {ended && process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
          QString::fromUtf8(process.readAllStandardOutput()),
          QString::fromUtf8(process.readAllStandardError())};
}

}  // namespace noiselens::test
