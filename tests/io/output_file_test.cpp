#include "io/output_file.h"

#include <sys/resource.h>
#include <sys/xattr.h>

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

  void access_lists_are_kept_and_not_gained() {
    // Version 2; the owner may write, user 12345 may read, and the group and others nothing.
    const QByteArray list = QByteArray::fromHex(
        "02000000 01000600ffffffff 0200040039300000 04000000ffffffff 10000400ffffffff "
        "20000000ffffffff");
    const ScratchFolder folder;
    const std::string listed = folder.write("listed.csv", "old").toStdString();
    const std::string plain = folder.write("plain.csv", "old").toStdString();
    if (setxattr(listed.c_str(), "system.posix_acl_access", list.data(), list.size(), 0) != 0) {
      QSKIP("the file system has no access control lists");
    }
    const auto list_of = [](const std::string& path) {
      QByteArray found(100, '\0');
      return found.left(std::max<ssize_t>(
          0, getxattr(path.c_str(), "system.posix_acl_access", found.data(), found.size())));
    };
    write_file(listed, "new");
    QCOMPARE(list_of(listed), list);
    QCOMPARE(setxattr(qPrintable(folder.path()), "system.posix_acl_default", list.data(),
                      list.size(), 0),
             0);
    write_file(plain, "new");
    QCOMPARE(list_of(plain), QByteArray());
  }

  void paths_to_one_file_are_told() {
    const ScratchFolder folder;
    const auto same = [&](const char* a, const char* b) {
      return file_identity(folder.path(a).toStdString())
          ->is(*file_identity(folder.path(b).toStdString()));
    };
    std::filesystem::create_symlink("new.csv", folder.path("link.csv").toStdString());
    QVERIFY(same("new.csv", "./new.csv") && same("new.csv", "link.csv") &&
            !same("new.csv", "b.csv"));
    QVERIFY(!file_identity("/dev/null"));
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
