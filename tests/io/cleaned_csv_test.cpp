#include "io/cleaned_csv.h"

#include "io/log_groups.h"
#include "logs.h"
#include "support/scratch_folder.h"

namespace noiselens::test {

class CleanedCsvTest : public QObject {
  Q_OBJECT

  static LoadedLog with_text(const char* text, const LogOptions& options = {}) {
    return read_log(ByteSource::text(text, "log.csv"), options, {.keep_text = true});
  }

  static Cleaned signal(const std::vector<double>& mean) {
    const Series zeros{1, std::vector<double>(mean.size())};
    return {.mean = {1, mean}, .sd = zeros, .residual = zeros, .outlier = zeros};
  }

  static QByteArray written(const LoadedLog& loaded, const std::vector<Cleaned>& results) {
    const ScratchFolder folder;
    OutputFile file(folder.path("c.csv").toStdString());
    write_cleaned(file, loaded, results);
    file.commit();
    return folder.read("c.csv");
  }

 private slots:
  void the_logs_own_text_stays() {
    QCOMPARE(written(with_text("t;note;y\n0,50;\"a \"\"b\"\"\";1,10\n1;;NA\n"), {signal({1.5, 2})}),
             "t,note,y,y_clean,y_sd,y_outlier\n"
             "\"0,50\",\"a \"\"b\"\"\",\"1,10\",1.5,0,0\n1,,NA,2,0,0\n");
  }

  void an_added_name_hides_none_of_the_logs() {
    QCOMPARE(written(with_text("y,y_clean\n1,2\n"), {signal({3})}),
             "y,y_clean,y_clean_2,y_sd,y_outlier\n1,2,3,0,0\n");
  }

  void groups_go_back_to_their_rows() {
    const LoadedLog loaded = with_text("id,y\na,1\nb,2\na,3\n", {.group = {{"id"}}});
    std::vector<Cleaned> results;
    for_each_group(loaded, [&](const Log& log) { results.push_back(signal(log.readings.values)); });
    QCOMPARE(written(loaded, results),
             "id,y,y_clean,y_sd,y_outlier\na,1,1,0,0\nb,2,2,0,0\na,3,3,0,0\n");
    QCOMPARE(
        message_of([&] { for_each_group(loaded, [](const Log&) { throw InputError("no"); }); }),
        "id \"a\": no");
  }

  void a_position_has_its_covariance() {
    const Cleaned position{.is_position = true,
                           .mean = {3, {1, 2, 3}},
                           .sd = {3, {4, 5, 6}},
                           .covariance = {6, {11, 12, 13, 22, 23, 33}},
                           .residual = {1, {0.5}},
                           .outlier = {1, {1}}};
    QCOMPARE(written(with_text("d\n7\n"), {position}),
             "d,x1,x2,x3,x1_sd,x2_sd,x3_sd,P1_2,P1_3,P2_3,d_residual,d_outlier\n"
             "7,1,2,3,4,5,6,12,13,23,0.5,1\n");
  }

  void only_plain_channels_are_all_taken() {
    const LogOptions several{.guess_several = true};
    QCOMPARE(log_of("t,warmth,note,wind\n0,1,a,2\n", several).format.roles.readings,
             (Columns{1, 3}));
    QCOMPARE(log_of("x,y,z,n\n0,1,2,3\n", several).format.roles.readings, (Columns{0, 1, 2}));
    for (const char* log : {"t,id,wind\n0,1,2\n", "t,uptime,wind\n0,1,2\n", "warmth,wind\n1,2\n",
                            "t,speed,range,truth\n0,1,2,3\n"}) {
      VERIFY_CONTAINS(refusal_of(log, several), "choose with --y");
    }
  }
};

REGISTER_SUITE(CleanedCsvTest);

}  // namespace noiselens::test

#include "cleaned_csv_test.moc"
