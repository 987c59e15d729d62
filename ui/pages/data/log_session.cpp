#include "ui/pages/data/log_session.h"

#include "noiselens/error.h"
#include "ui/base/strings.h"

namespace noiselens {

LogSession::LogSession() {
  connect(&runner_, &JobRunner::progressed, this, &LogSession::progressed);
  connect(&runner_, &JobRunner::failed, this, &LogSession::fail);
  connect(&runner_, &JobRunner::busy_changed, this, [this](bool busy) {
    if (!busy) {
      end_work();
    }
  });
}

void LogSession::open(const std::filesystem::path& file) {
  waiting_scenario_.reset();
  read([file](const std::stop_token& stop) { return LogSource::of_file(file, stop); }, {});
}

void LogSession::open_example() {
  waiting_scenario_.reset();
  system_ = {"constant-velocity"};
  drop_results();
  read([](const std::stop_token& /*stop*/) { return LogSource::example(); }, {});
}

void LogSession::set_options(const LogOptions& options) {
  options_ = options;
  preview_.problem.clear();
  log_.reset();
  drop_results();
  read([source = *source_](const std::stop_token& /*stop*/) { return source; }, options);
  emit log_changed();
}

void LogSession::read(std::function<LogSource(const std::stop_token&)> find_source,
                      const LogOptions& options) {
  start(Work::reading, [this, find_source = std::move(find_source), options](const Job& job) {
    const LogSource source = find_source(job.stop());
    const LogPreview preview = preview_log(source.open(), options, job.stop());
    job.deliver([this, source, options, preview] { take_preview(source, options, preview); });
    if (!preview.problem.empty()) {
      return;
    }
    const auto progress = [&](double share) { job.report(share, tr("Reading…")); };
    auto log = std::make_shared<const OpenLog>(open_log(source, options, {job.stop(), progress}));
    job.deliver([this, log] { take_log(log); });
  });
}

void LogSession::take_preview(const LogSource& source, const LogOptions& options,
                              const LogPreview& preview) {
  source_ = source;
  options_ = options;
  preview_ = preview;
  log_.reset();
  drop_results();
  emit log_changed();
  if (!source.bytes && options == LogOptions{}) {
    emit opened(from_path(source.file));
  }
}

void LogSession::take_log(const std::shared_ptr<const OpenLog>& log) {
  log_ = log;
  preview_.format = log->loaded.format;
  preview_.warnings = log->loaded.warnings;
  system_ = with_axes_for(system_, log->loaded.log);
  emit log_changed();
  emit results_changed();
  if (waiting_scenario_) {
    use_scenario(*waiting_scenario_);
    waiting_scenario_.reset();
  }
}

void LogSession::set_system(const SystemSpec& system) {
  system_ = log_ ? with_axes_for(system, log_->loaded.log) : system;
  drop_results();
}

void LogSession::set_family(const std::string& family) {
  family_ = family;
  drop_results();
}

void LogSession::start_fit() {
  drop_results();
  start(Work::fitting, [this, log = rows(), system = system_, family = family_](const Job& job) {
    const auto progress = [&](double share) { job.report(share, tr("Fitting…")); };
    const FitResult result =
        fit({system, {}}, *log, {.family = family, .stop = job.stop(), .progress = progress});
    job.deliver([this, result] {
      fit_ = result;
      choose_candidate(0);
    });
  });
}

void LogSession::choose_candidate(std::size_t index) {
  candidate_ = index;
  Scenario scenario = fit_->scenario;
  scenario.system = fit_->ranking[index].system;
  scenario.noise = fit_->ranking[index].noise;
  filter_with(scenario);
}

void LogSession::use_scenario(const Scenario& scenario) {
  fit_.reset();
  system_ = scenario.system;
  filter_with(scenario);
}

void LogSession::filter_with(const Scenario& scenario) {
  analysis_ = {empty_run(scenario, rows(), log_->axes.time), analysis_.filter};
  analyse();
}

void LogSession::choose_filter(const std::string& filter) {
  if (filter != analysis_.filter) {
    analysis_ = {analysis_.run, filter};
  }
  analyse();
}

void LogSession::analyse() {
  error_.clear();
  start(Work::filtering, [this, known = analysis_](const Job& job) {
    const auto progress = [&](double share, const std::string& filter) {
      job.report(share, tr("Filtering: %1…").arg(qt(filter_title(filter))));
    };
    const auto deliver = [&](const LogAnalysis& analysis) {
      job.deliver([this, analysis] {
        analysis_ = analysis;
        emit results_changed();
      });
    };
    complete_analysis(known, {job.stop(), progress, deliver});
  });
  emit results_changed();
}

void LogSession::drop_results() {
  fit_.reset();
  analysis_ = {};
  error_.clear();
  if (work_ != Work::reading) {
    runner_.cancel();
  }
  emit results_changed();
}

void LogSession::start(Work work, std::function<void(const Job&)> job) {
  runner_.start(std::move(job));
  work_ = work;
  emit work_changed();
}

void LogSession::end_work() {
  if (std::exchange(work_, Work::none) == Work::reading && log_is_due()) {
    preview_.problem = tr("The reading was cancelled.").toStdString();
    emit log_changed();
  }
  emit work_changed();
  emit results_changed();
}

void LogSession::fail(const QString& message) {
  if (work_ != Work::reading) {
    error_ = message;
    if (!fit_ && analysis_.run && analysis_.run->filters.empty()) {
      analysis_ = {};
    }
    emit results_changed();
  } else if (log_is_due()) {
    preview_.problem = message.toStdString();
    emit log_changed();
  } else {
    emit not_opened(message);
  }
}

}  // namespace noiselens
