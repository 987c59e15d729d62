#include "io/output_file.h"

#include <sys/resource.h>

#include "support/scratch_folder.h"
#include "support/suite.h"

namespace noiselens::test {

class OutputFileTest : public QObject {
  Q_OBJECT

 private slots:
  void nothing_shows_before_the_commit() {
    const ScratchFolder folder;
    OutputFile file(folder.write("a.csv", "old").toStdString());
    file.write(std::string(200'000, 'x'));
    file.flush();
    QCOMPARE(folder.read("a.csv"), "old");
    QCOMPARE(folder.entries(), QStringList{"a.csv"});
    file.commit();
    QCOMPARE(folder.read("a.csv"), QByteArray(200'000, 'x'));
    QCOMPARE(folder.entries(), QStringList{"a.csv"});
  }

  void a_file_that_is_given_up_leaves_nothing() {
    const ScratchFolder folder;
    OutputFile(folder.path("a.csv").toStdString()).write(std::string(200'000, 'x'));
    QCOMPARE(folder.entries(), QStringList{});
  }

  void links_and_modes_are_kept() {
    namespace fs = std::filesystem;
    const ScratchFolder folder;
    const fs::path target = folder.write("a.csv", "old").toStdString();
    const fs::path link = folder.path("link.csv").toStdString();
    const fs::perms private_mode = fs::perms::owner_read | fs::perms::owner_write;
    fs::permissions(target, private_mode);
    fs::create_symlink("a.csv", link);
    write_file(link, "new");
    QVERIFY(fs::is_symlink(link));
    QCOMPARE(folder.read("a.csv"), "new");
    QVERIFY(fs::status(target).permissions() == private_mode);
  }

  void a_failed_write_keeps_the_old_file() {
    const ScratchFolder folder;
    const std::string path = folder.write("a.csv", "old").toStdString();
    rlimit before{};
    getrlimit(RLIMIT_FSIZE, &before);
    const rlimit small{1000, before.rlim_max};
    setrlimit(RLIMIT_FSIZE, &small);
    const QString message =
        message_of<WriteError>([&] { write_file(path, std::string(5000, 'x')); });
    setrlimit(RLIMIT_FSIZE, &before);
    VERIFY_CONTAINS(message, "a.csv: File too large");
    QCOMPARE(folder.read("a.csv"), "old");
    QCOMPARE(folder.entries(), QStringList{"a.csv"});
  }

  void bad_paths_are_named() {
    const ScratchFolder folder;
    const auto message = [](const QString& path) {
      return message_of<WriteError>([&] { write_file(path.toStdString(), "x"); });
    };
    VERIFY_CONTAINS(message(folder.path("no/a.csv")), "no/a.csv: No such file");
    VERIFY_CONTAINS(message(folder.path()), "Is a directory");
    VERIFY_CONTAINS(message(""), "cannot write");
  }
};

REGISTER_SUITE(OutputFileTest);

}  // namespace noiselens::test

#include "output_file_test.moc"
