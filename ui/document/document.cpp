#include "ui/document/document.h"

#include <QRegularExpression>

#include "noiselens/error.h"
#include "scenario/keys.h"
#include "ui/base/strings.h"
#include "ui/views/plain_names.h"

namespace noiselens {

/// The whole scenario before and after a change. Those of one gesture merge.
class Document::Snapshot : public QUndoCommand {
 public:
  Snapshot(Document& document, const QString& name, Scenario after, std::optional<Origin> origin)
      : QUndoCommand(name),
        document_(document),
        before_(document.scenario_),
        after_(std::move(after)),
        other_origin_(std::move(origin)),
        gesture_(document.in_gesture_ && !other_origin_ ? document.gestures_ : -1) {}

  [[nodiscard]] int id() const override { return gesture_; }

  bool mergeWith(const QUndoCommand* later) override {
    after_ = static_cast<const Snapshot*>(later)->after_;
    setObsolete(after_ == before_);
    return true;
  }

  void undo() override { go_to(before_); }
  void redo() override { go_to(after_); }

 private:
  void go_to(const Scenario& scenario) {
    if (other_origin_) {
      document_.set_origin(*std::exchange(other_origin_, document_.origin_));
    }
    document_.show(scenario);
  }

  Document& document_;
  Scenario before_;
  Scenario after_;
  std::optional<Origin> other_origin_;
  int gesture_;
};

Document::Document(Origin origin) : scenario_(origin.scenario), origin_(std::move(origin)) {
  history_.setUndoLimit(500);
  playback_.set_scenario(scenario_);
  connect(&playback_, &Playback::step_changed, this, [this] { focus_playback(focus_output_); });
  connect(&playback_, &Playback::run_changed, this, [this] {
    if (!focus_ || focus_->origin == playback_origin) {
      focus_playback(focus_output_);
    }
  });
}

// The stack signals as it clears itself, when those who listen may be half gone.
Document::~Document() { history_.blockSignals(true); }

std::optional<QString> Document::edit(const QString& name,
                                      const std::function<void(Scenario&)>& change) {
  Scenario changed = scenario_;
  try {
    change(changed);
    validate(changed);
  } catch (const Error& error) {
    emit refused(qt(error.what()));
    return qt(error.what());
  }
  changed.title = title_after(scenario_, changed);
  if (changed != scenario_) {
    history_.push(new Snapshot(*this, name, std::move(changed), {}));
  }
  return std::nullopt;
}

std::optional<QString> Document::set(const std::string& key, const Value& value) {
  return edit(key_name(key), [&](Scenario& scenario) { set_value(scenario, key, value); });
}

QString Document::key_name(const std::string& key) const { return qt(key_title(scenario_, key)); }

void Document::begin_gesture() {
  ++gestures_;
  in_gesture_ = true;
}

void Document::end_gesture() { in_gesture_ = false; }

void Document::open(const Scenario& scenario, const std::filesystem::path& file) {
  if (scenario != scenario_ || modified() || file != origin_.file) {
    history_.push(new Snapshot(*this, tr("open"), scenario, Origin{scenario, file}));
  }
}

void Document::save(const std::filesystem::path& file) {
  save_scenario(scenario_, file);
  set_origin({scenario_, file});
}

QString Document::name() const {
  if (!origin_.file.empty()) {
    return from_path(origin_.file.filename());
  }
  return scenario_.title.empty() ? tr("Untitled") : qt(scenario_.title).simplified().left(80);
}

QString Document::file_stem() const {
  if (!origin_.file.empty()) {
    return from_path(origin_.file.stem());
  }
  static const QRegularExpression gaps(R"([^\p{L}\p{N}]+)");
  const QString stem = name().left(60).toLower().split(gaps, Qt::SkipEmptyParts).join('-');
  return stem.isEmpty() ? "scenario" : stem;
}

void Document::show(const Scenario& scenario) {
  scenario_ = scenario;
  playback_.set_scenario(scenario_);
  emit scenario_changed();
}

void Document::set_origin(const Origin& origin) {
  origin_ = origin;
  emit origin_changed();
}

void Document::set_log_columns(const std::vector<std::string>& names) {
  log_columns_ = names;
  emit log_columns_changed(names);
}

void Document::set_focus(const UpdateFocus& focus) {
  playback_.set_playing(false);
  change_focus(focus);
}

void Document::focus_playback(std::size_t output) {
  focus_output_ = output;
  const auto& run = playback_.run();
  change_focus(run ? update_at(*run, playback_.step() - 1, std::min(output, run->shape.outputs - 1),
                               playback_origin)
                   : std::nullopt);
}

void Document::change_focus(std::optional<UpdateFocus> focus) {
  if (focus != focus_) {
    focus_ = std::move(focus);
    emit focus_changed();
  }
}

}  // namespace noiselens
