#include <fcntl.h>
#include <linux/capability.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>

#include "program.h"

namespace noiselens::test {

/// Pipes, signals and writes that fail.
class StreamsTest : public QObject {
  Q_OBJECT

  static QByteArray next_line(QProcess& process) {
    while (!process.canReadLine() && process.waitForReadyRead()) {
    }
    return process.readLine();
  }

  static void feed(QProcess& process, const QByteArray& bytes) {
    process.write(bytes);
    while (process.bytesToWrite() > 0 && process.waitForBytesWritten()) {
    }
  }

  static long peak_kilobytes(const QProcess& process) {
    const QString status = file_bytes(QString("/proc/%1/status").arg(process.processId()));
    return status.section("VmHWM:", 1).section("kB", 0, 0).trimmed().toLong();
  }

 private slots:
  void rows_come_out_as_they_arrive() {
    const Program program;
    QProcess process;
    program.start(process, "filter walk.toml - --filter kf");
    feed(process, "t,y\r\n1,2\r\n2,");
    QVERIFY(next_line(process).startsWith("t,x1,"));
    QVERIFY(next_line(process).startsWith("1,1,0.5,"));
    feed(process, "1\r");
    QVERIFY(next_line(process).startsWith("2,1,"));
    feed(process, "\n3,oops\r\n");
    const Outcome done = Program::finish(process);
    QCOMPARE(done.status, 2);
    VERIFY_CONTAINS(done.err, "standard input, line 4, column 2");
  }

  void a_pipe_and_a_file_give_the_same() {
    const Program program;
    const QByteArray log =
        "t,y\n" + QByteArray("3/4/22 10:00,1\n").repeated(20'000) + "3/14/22 10:00,5\n";
    program.write("log.csv", log);
    const Outcome piped = program.run("filter walk.toml - --filter kf", log);
    QCOMPARE(piped.cells("t").size(), 20'001);
    QVERIFY(piped.out == program.run("filter walk.toml log.csv --filter kf").out);
  }

  void a_long_log_keeps_each_row_with_its_time() {
    const Program program;
    QByteArray log = "t,y\n";
    QStringList times;
    for (int i = 1; i <= 40'000; ++i) {
      times << QString::number(i);
      log += QByteArray::number(i) + "," + QByteArray::number(i) + "\n";
    }
    program.write("log.csv", log + "40001,oops\n");
    const Outcome done =
        program.run("filter walk.toml log.csv --filter kf --set noise.variance=1e-30");
    QCOMPARE(done.cells("t"), times);
    const QStringList estimates = done.cells("x1");
    for (qsizetype i = 0; i < times.size(); ++i) {
      VERIFY_NEAR(estimates[i].toDouble(), times[i].toDouble(), 1e-6);
    }
  }

  void rows_before_a_bad_one_reach_the_pipe_but_no_file() {
    const Program program;
    const QByteArray log = "t,y\n1,2\n2,3\n3,oops\n";
    QCOMPARE(program.run("filter walk.toml -", log).cells("t"), (QStringList{"1", "2"}));
    program.write("old.csv", "old");
    QCOMPARE(program.run("filter walk.toml - -o old.csv", log).status, 2);
    QCOMPARE(program.read("old.csv"), "old");
  }

  void memory_does_not_grow_with_the_rows() {
    const Program program;
    QProcess process;
    process.setStandardOutputFile(QProcess::nullDevice());
    program.start(process, "filter walk.toml - --filter kf");
    const QByteArray rows = QByteArray("1.25\n-0.5\n").repeated(50'000);
    feed(process, rows.repeated(4));  // until ThreadSanitizer's store of ended threads is full
    const long early = peak_kilobytes(process);
    feed(process, rows.repeated(10));
    const long late = peak_kilobytes(process);
    VERIFY_CONTAINS(Program::finish(process).err, "1400000 rows");
    QVERIFY(early > 0);
    VERIFY_NEAR(static_cast<double>(late - early), 0, 2000);
  }

  void a_signal_leaves_the_old_file() {
    for (const int signal : {SIGINT, SIGTERM, SIGKILL}) {
      const Program program;
      program.write("old.csv", "old");
      QProcess process;
      process.setChildProcessModifier([] { std::signal(SIGINT, SIG_DFL); });
      program.start(process, "filter walk.toml - -o old.csv");
      feed(process, QByteArray("1.25\n").repeated(50'000));  // more than a pipe holds
      QVERIFY(process.processId() > 0);
      kill(static_cast<pid_t>(process.processId()), signal);
      QCOMPARE(Program::finish(process).status, -1);
      QCOMPARE(program.read("old.csv"), "old");
      QCOMPARE(program.entries(), (QStringList{"old.csv", "walk.toml"}));
    }
  }

  void the_shell_cannot_lead_the_output_into_the_log() {
    const Program program;
    program.write("log.csv", "y\n1\n");
    const QByteArray path = program.path("log.csv").toUtf8();
    const Outcome read = program.run("filter walk.toml - -o ./log.csv", {},
                                     [&] { dup2(open(path, O_RDONLY), STDIN_FILENO); });
    VERIFY_CONTAINS(read.err, "-o and DATA are both");
    const Outcome appended = program.run("filter walk.toml log.csv", {}, [&] {
      dup2(open(path, O_WRONLY | O_APPEND), STDOUT_FILENO);
    });
    VERIFY_CONTAINS(appended.err, "standard output and DATA are both \"log.csv\"");
    QCOMPARE(program.read("log.csv"), "y\n1\n");
  }

  void a_closed_pipe_ends_it_quietly() {
    const Outcome done = Program().run("simulate gamma", {}, [] {
      std::array<int, 2> ends{};
      if (pipe(ends.data()) == 0) {
        close(ends[0]);
        dup2(ends[1], STDOUT_FILENO);
      }
    });
    QCOMPARE(done.status, 1);
    QCOMPARE(done.err, "");
  }

  void a_full_disk_leaves_the_old_files() {
    const Program program;
    program.write("old.csv", "old");
    const auto limit_files = [] {
      const rlimit small{2000, 2000};
      setrlimit(RLIMIT_FSIZE, &small);
    };
    for (const char* words : {"simulate gamma -o old.csv",
                              "study gamma --trials 2 --filters kf -o old.csv --curves new.csv"}) {
      const Outcome done = program.run(words, {}, limit_files);
      QCOMPARE(done.status, 1);
      VERIFY_CONTAINS(done.err, "cannot write");
      QCOMPARE(program.read("old.csv"), "old");
      QCOMPARE(program.entries(), (QStringList{"old.csv", "walk.toml"}));
    }
    const Outcome full =
        program.run("pdf gamma", {}, [] { dup2(open("/dev/full", O_WRONLY), STDOUT_FILENO); });
    QCOMPARE(full.status, 1);
    VERIFY_CONTAINS(full.err, "standard output: No space left");
  }

  void a_read_only_folder_is_left_alone() {
    const Program program;
    program.write("old.csv", "old");
    const QFile::Permissions before = QFile::permissions(program.path());
    QFile::setPermissions(program.path(), QFile::ReadOwner | QFile::ExeOwner);
    // Root, too, obeys the mode once it has given up this right.
    const Outcome done =
        program.run("pdf gamma -o old.csv", {}, [] { prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE); });
    QFile::setPermissions(program.path(), before);
    QCOMPARE(done.status, 1);
    VERIFY_CONTAINS(done.err, "cannot write old.csv: Permission denied");
    QCOMPARE(program.read("old.csv"), "old");
  }
};

REGISTER_SUITE(StreamsTest);

}  // namespace noiselens::test

#include "streams_test.moc"
