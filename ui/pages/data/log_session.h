#pragma once

#include <QObject>
#include <QUndoStack>
#include <memory>
#include <optional>

#include "ui/document/job_runner.h"
#include "ui/pages/data/log_setup.h"
#include "ui/pages/data/log_source.h"
#include "ui/pages/data/suggestions.h"

namespace noiselens {

/// A log on its way from the file to a result. Each stage follows from the setup and the stages
/// before it: it starts by itself, and is dropped the moment that one of those changes. The work
/// goes on while another page is shown.
class LogSession : public QObject {
  Q_OBJECT

 public:
  enum class Work { none, reading, cleaning, reviewing };

  LogSession();

  /// An empty path is the example. A file that cannot be opened leaves the present log as it is.
  /// Without a setup, the log gets the suggested options and no other choice.
  void open(const std::filesystem::path& file, const std::optional<LogSetup>& setup = {});

  /// The log that is being opened will be filtered with this scenario, with no fit.
  void borrow_when_open(const Scenario& scenario) { waiting_scenario_ = scenario; }

  /// One step of the history, whose `name` follows "Undo".
  void edit(const QString& name, const std::function<void(LogSetup&)>& change);
  void set_options(const LogOptions& options);

  /// The column of readings whose details are shown, and whose scenario is saved.
  void set_channel(std::size_t channel);

  void cancel() { runner_.cancel(); }
  /// Starts the first stage that is missing, as after a cancel.
  void resume();

  /// Empty until a log has been opened.
  [[nodiscard]] const std::optional<LogSource>& source() const { return source_; }
  [[nodiscard]] const LogSetup& setup() const { return setup_; }
  [[nodiscard]] const LogOptions& suggested() const { return suggested_; }
  [[nodiscard]] const LogPreview& preview() const { return preview_; }
  [[nodiscard]] const std::vector<SensorColumn>& sensors() const { return sensors_; }
  /// Null until the whole log is read.
  [[nodiscard]] const std::shared_ptr<const OpenLog>& log() const { return result_.log; }
  [[nodiscard]] const LogResult& result() const { return result_; }
  [[nodiscard]] std::size_t channel() const { return channel_; }
  /// What the fit found for that channel, whichever filter is chosen. Null until then, and
  /// for a channel without readings.
  [[nodiscard]] const Finding* finding() const;

  [[nodiscard]] QUndoStack& history() { return history_; }
  [[nodiscard]] JobRunner& runner() { return runner_; }
  [[nodiscard]] Work work() const { return work_; }
  /// Why the result is missing or not reviewed. The preview holds the problems of reading.
  [[nodiscard]] const std::string& error() const { return error_; }

 signals:
  void source_changed();
  /// The options, the preview or the log.
  void log_changed();
  /// Anything at all.
  void changed();
  void progressed(double share, const QString& text);
  void opened(const QString& file);
  void not_opened(const QString& message);

 private:
  class Change;

  void begin(const LogSource& source, const LogOptions& suggested,
             const std::optional<LogSetup>& setup);
  void apply(const LogSetup& setup);
  void drop_log();
  void drop_fit();
  void read();
  void take_log(const std::shared_ptr<const OpenLog>& log);
  /// The reader's messages start with the file's whole path, of which the name is enough here.
  void shorten_messages();
  void fit();
  void refilter();
  void review();
  void start(Work work, std::function<void(const Job&)> job);
  void end_work();
  void fail(const QString& message);

  std::optional<LogSource> source_;
  LogSetup setup_;
  LogOptions suggested_;
  LogPreview preview_;
  std::vector<SensorColumn> sensors_;
  std::shared_ptr<const Cleaned> fitted_;  ///< with its own filters; null with a borrowed scenario
  std::vector<Finding> findings_;
  LogResult result_;
  std::size_t channel_ = 0;
  std::optional<Scenario> waiting_scenario_;
  Work work_ = Work::none;
  bool opening_ = false;  ///< the job is about another file than `source_`
  std::string error_;
  QUndoStack history_;
  JobRunner runner_;
};

}  // namespace noiselens
