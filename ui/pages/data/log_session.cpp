#include "ui/pages/data/log_session.h"

#include "base/strings.h"
#include "ui/base/strings.h"
#include "ui/pages/data/log_review.h"

namespace noiselens {
namespace {

Pacing pacing_of(const Job& job, const QString& text) {
  return {job.stop(), [&job, text](double share) { job.report(share, text); }};
}

}  // namespace

class LogSession::Change : public QUndoCommand {
 public:
  Change(LogSession& session, const QString& name, LogSetup after)
      : QUndoCommand(name), session_(session), before_(session.setup_), after_(std::move(after)) {}

  void undo() override { session_.apply(before_); }
  void redo() override { session_.apply(after_); }

 private:
  LogSession& session_;
  LogSetup before_;
  LogSetup after_;
};

LogSession::LogSession() {
  connect(&runner_, &JobRunner::progressed, this, &LogSession::progressed);
  connect(&runner_, &JobRunner::failed, this, &LogSession::fail);
  connect(&runner_, &JobRunner::busy_changed, this, [this](bool busy) {
    if (!busy) {
      end_work();
    }
  });
}

void LogSession::open(const std::filesystem::path& file, const std::optional<LogSetup>& setup) {
  waiting_scenario_.reset();
  start(Work::reading, [this, file, setup](const Job& job) {
    const LogSource source =
        file.empty() ? LogSource::example() : LogSource::of_file(file, job.stop());
    const LogOptions suggested = suggested_options(source, job.stop());
    job.deliver([=, this] { begin(source, suggested, setup); });
  });
  opening_ = true;
}

void LogSession::begin(const LogSource& source, const LogOptions& suggested,
                       const std::optional<LogSetup>& setup) {
  source_ = source;
  suggested_ = suggested;
  setup_ = setup.value_or(LogSetup{suggested, {.borrowed = waiting_scenario_}});
  preview_ = {};
  sensors_.clear();
  channel_ = 0;
  history_.clear();
  emit source_changed();
  drop_log();
  resume();
  if (!source.bytes) {
    emit opened(from_path(source.file));
  }
}

void LogSession::edit(const QString& name, const std::function<void(LogSetup&)>& change) {
  LogSetup next = setup_;
  change(next);
  if (source_ && next != setup_) {
    history_.push(new Change(*this, name, std::move(next)));
  }
}

void LogSession::set_options(const LogOptions& options) {
  edit(tr("change how the log is read"), [&](LogSetup& setup) { setup.options = options; });
}

void LogSession::apply(const LogSetup& setup) {
  const LogSetup before = std::exchange(setup_, setup);
  if (before.reader_options() != setup.reader_options()) {
    drop_log();
  } else if (before.fit != setup.fit) {
    drop_fit();
  } else if (work_ != Work::none && findings_.empty()) {
    emit changed();  // The reading and the fit go on, and the filters' turn comes after them.
    return;
  } else if (before.filters.filter != setup.filters.filter) {
    result_ = {log()};
  } else {
    result_.columns.clear();
  }
  resume();
}

void LogSession::drop_log() {
  preview_.problem.clear();
  drop_fit();
  result_ = {};
  emit log_changed();
}

void LogSession::drop_fit() {
  fitted_.reset();
  findings_.clear();
  result_ = {log()};
}

void LogSession::set_channel(std::size_t channel) {
  channel_ = channel;
  emit changed();
}

const Finding* LogSession::finding() const {
  const std::size_t index = place_of(channel_, findings_.size()).finding;
  return index < findings_.size() && has_scenario(findings_[index]) ? &findings_[index] : nullptr;
}

void LogSession::resume() {
  error_.clear();
  if (!result_.cleaned && setup_.filters.filter.empty()) {
    result_ = {log(), fitted_, setup_.fit.smooth};
  }
  if (!log()) {
    drop_log();
    read();
  } else if (findings_.empty() && setup_.fit.fits()) {
    fit();
  } else if (!result_.cleaned) {
    refilter();
  } else if (result_.columns.empty()) {
    review();
  }
}

void LogSession::read() {
  start(Work::reading,
        [this, source = *source_, options = setup_.reader_options()](const Job& job) {
          const LogPreview preview = preview_log(source.open(), options, job.stop());
          const auto sensors = sensor_columns(source, options, preview.format, job.stop());
          job.deliver([this, preview, sensors] {
            preview_ = preview;
            shorten_messages();
            sensors_ = sensors;
            emit log_changed();
            emit changed();
          });
          if (preview.problem.empty()) {
            const Pacing pacing = pacing_of(job, tr("Reading…"));
            auto log = std::make_shared<const OpenLog>(
                open_log(source, options, {pacing.stop, pacing.progress}));
            job.deliver([this, log] { take_log(log); });
          }
        });
}

void LogSession::take_log(const std::shared_ptr<const OpenLog>& log) {
  result_ = {log};
  preview_.format = log->loaded.format;
  preview_.warnings = log->loaded.warnings;
  shorten_messages();
  channel_ = channel_ < log->readings.size() ? channel_ : 0;
  emit log_changed();
  resume();
}

void LogSession::shorten_messages() {
  const std::string folder = printable(source_->file.parent_path().string()) + "/";
  const auto shorten = [&](std::string& message) {
    message.erase(0, message.starts_with(folder) ? folder.size() : 0);
  };
  shorten(preview_.problem);
  std::ranges::for_each(preview_.warnings, shorten);
}

void LogSession::fit() {
  start(Work::cleaning, [this, log = log(), choices = setup_.fit](const Job& job) {
    auto cleaned = std::make_shared<const Cleaned>(
        fitted(log->loaded.log, choices, pacing_of(job, tr("Cleaning…"))));
    job.deliver([this, cleaned] {
      fitted_ = cleaned;
      findings_ = cleaned->findings;
      resume();
    });
  });
}

void LogSession::refilter() {
  if (!setup_.fit.fits()) {
    findings_ = {{*setup_.fit.borrowed, "filtered with the given scenario, which was not fitted"}};
  }
  start(Work::cleaning, [this, log = log(), findings = findings_, setup = setup_](const Job& job) {
    auto cleaned = std::make_shared<const Cleaned>(
        refiltered(log, findings, setup.filters.filter, setup.fit.smooth, job.stop()));
    job.deliver([this, log, cleaned] {
      result_ = {log, cleaned, setup_.fit.smooth};
      resume();
    });
  });
}

void LogSession::review() {
  start(Work::reviewing, [this, known = result_, choices = setup_.filters](const Job& job) {
    job.deliver([this, result = reviewed(known, choices, pacing_of(job, tr("Comparing…")))] {
      result_ = result;
      emit changed();
    });
  });
}

void LogSession::start(Work work, std::function<void(const Job&)> job) {
  runner_.start(std::move(job));
  work_ = work;
  opening_ = false;
  emit changed();
}

void LogSession::end_work() {
  work_ = Work::none;
  if (source_ && !log() && preview_.problem.empty()) {
    preview_.problem = tr("The reading was cancelled.").toStdString();
    emit log_changed();
  }
  emit changed();
}

void LogSession::fail(const QString& message) {
  if (opening_) {
    emit not_opened(message);
    if (source_ && preview_.problem.empty()) {
      resume();  // the present log's work, which this attempt broke off
    }
  } else if (work_ == Work::reading) {
    preview_.problem = message.toStdString();
    shorten_messages();
    emit log_changed();
  } else {
    error_ = message.toStdString();
  }
  emit changed();
}

}  // namespace noiselens
