#pragma once

#include <QObject>
#include <memory>
#include <optional>

#include "noiselens/fit.h"
#include "ui/document/job_runner.h"
#include "ui/pages/data/log_analysis.h"
#include "ui/pages/data/log_source.h"

namespace noiselens {

/// A log on its way from the file to estimates. Each stage follows from those before it, and is
/// dropped the moment that one of them changes. Its work goes on while another page is shown.
class LogSession : public QObject {
  Q_OBJECT

 public:
  enum class Work { none, reading, fitting, filtering };

  LogSession();

  /// A file that cannot be opened leaves the present log as it is.
  void open(const std::filesystem::path& file);
  void open_example();
  void set_options(const LogOptions& options);

  void set_system(const SystemSpec& system);
  /// A candidate's label, or empty for all.
  void set_family(const std::string& family);

  void start_fit();
  void choose_candidate(std::size_t index);
  /// Filters with a scenario as it stands, in place of a fit.
  void use_scenario(const Scenario& scenario);
  /// The same, as soon as the log that is being opened has been read.
  void use_scenario_when_read(const Scenario& scenario) { waiting_scenario_ = scenario; }
  void choose_filter(const std::string& filter);
  void cancel() { runner_.cancel(); }

  /// Empty until a log has been opened.
  [[nodiscard]] const std::optional<LogSource>& source() const { return source_; }
  [[nodiscard]] const LogOptions& options() const { return options_; }
  [[nodiscard]] const LogPreview& preview() const { return preview_; }
  /// Null until the whole log is read.
  [[nodiscard]] const std::shared_ptr<const OpenLog>& log() const { return log_; }
  [[nodiscard]] const SystemSpec& system() const { return system_; }
  [[nodiscard]] const std::optional<FitResult>& fit_result() const { return fit_; }
  [[nodiscard]] std::size_t candidate() const { return candidate_; }
  /// Its run is null until there is a scenario, and has no filters until the first is done.
  [[nodiscard]] const LogAnalysis& analysis() const { return analysis_; }

  [[nodiscard]] JobRunner& runner() { return runner_; }
  [[nodiscard]] Work work() const { return work_; }
  /// Why the last fit or filtering failed. The preview holds the problems of reading.
  [[nodiscard]] const QString& error() const { return error_; }

 signals:
  /// The source, its preview or the log.
  void log_changed();
  /// The system, the fit, the analysis or the error.
  void results_changed();
  void work_changed();
  void progressed(double share, const QString& text);
  void opened(const QString& file);
  void not_opened(const QString& message);

 private:
  void read(std::function<LogSource(const std::stop_token&)> find_source,
            const LogOptions& options);
  void take_preview(const LogSource& source, const LogOptions& options, const LogPreview& preview);
  void take_log(const std::shared_ptr<const OpenLog>& log);
  void filter_with(const Scenario& scenario);
  void analyse();
  void drop_results();
  void start(Work work, std::function<void(const Job&)> job);
  void end_work();
  void fail(const QString& message);
  [[nodiscard]] bool log_is_due() const { return source_ && !log_ && preview_.problem.empty(); }
  [[nodiscard]] std::shared_ptr<const Log> rows() const { return {log_, &log_->loaded.log}; }

  std::optional<LogSource> source_;
  LogOptions options_;
  LogPreview preview_;
  std::shared_ptr<const OpenLog> log_;
  SystemSpec system_{"constant-velocity"};
  std::string family_;
  std::optional<Scenario> waiting_scenario_;
  std::optional<FitResult> fit_;
  std::size_t candidate_ = 0;
  LogAnalysis analysis_;
  Work work_ = Work::none;
  QString error_;
  JobRunner runner_;
};

}  // namespace noiselens
