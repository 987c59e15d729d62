#pragma once

#include <QObject>
#include <QUndoStack>
#include <filesystem>
#include <functional>
#include <optional>

#include "noiselens/scenario.h"
#include "ui/document/playback.h"
#include "ui/views/run.h"

namespace noiselens {

/// What the pages and the sidebar share. Its scenario is always valid.
class Document : public QObject {
  Q_OBJECT

 public:
  /// Where the scenario came from, and what it was when it was last opened or saved.
  struct Origin {
    Scenario scenario;
    std::filesystem::path file{};
  };

  explicit Document(Origin origin);
  explicit Document(Scenario scenario) : Document(Origin{std::move(scenario)}) {}
  ~Document() override;

  [[nodiscard]] const Scenario& scenario() const { return scenario_; }

  /// Applies `change` to a copy and validates it. If either throws an `Error`, the scenario stays
  /// as it was, `refused` is emitted, and the message is returned. `name` follows "Undo".
  std::optional<QString> edit(const QString& name, const std::function<void(Scenario&)>& change);

  /// An `edit` of one key of scenario/keys.h.
  std::optional<QString> set(const std::string& key, const Value& value);

  /// That key in words, as the name of an edit.
  [[nodiscard]] QString key_name(const std::string& key) const;

  /// The edits between the two calls are one step to undo.
  void begin_gesture();
  void end_gesture();

  /// Takes a scenario that needs no saving: that of `file`, or else a built-in one. It can be
  /// undone. To bring in a result that is worth saving, use `edit`.
  void open(const Scenario& scenario, const std::filesystem::path& file = {});

  /// Throws `WriteError`.
  void save(const std::filesystem::path& file);

  [[nodiscard]] const Origin& origin() const { return origin_; }
  [[nodiscard]] bool modified() const { return scenario_ != origin_.scenario; }

  /// Its file's name, or else its title.
  [[nodiscard]] QString name() const;

  /// A name for a file or a folder that holds the scenario.
  [[nodiscard]] QString file_stem() const;

  [[nodiscard]] QUndoStack& history() { return history_; }
  [[nodiscard]] Playback& playback() { return playback_; }

  /// The update that the Update page shows. Each move of the playback sets it. It is empty while
  /// the playback's run is being computed, and on a step without a reading.
  [[nodiscard]] const std::optional<UpdateFocus>& focus() const { return focus_; }

  /// Puts an update of another log in focus, and pauses the playback so that it stays there.
  void set_focus(const UpdateFocus& focus);

  /// Puts the playback's step in focus, for this output from now on.
  void focus_playback(std::size_t output);

  /// The columns of the log on the Data page, which formulas may use.
  [[nodiscard]] const std::vector<std::string>& log_columns() const { return log_columns_; }
  void set_log_columns(const std::vector<std::string>& names);

  /// The `UpdateFocus::origin` of the playback.
  static constexpr const char* playback_origin = "explore";

 signals:
  void scenario_changed();
  void origin_changed();
  void focus_changed();
  void log_columns_changed(const std::vector<std::string>& names);
  void refused(const QString& message);

  /// Emit these to have the window show the page of that name, or a line in its status bar.
  void page_requested(const QString& name);
  void announced(const QString& text);

 private:
  class Snapshot;

  void show(const Scenario& scenario);
  void set_origin(const Origin& origin);
  void change_focus(std::optional<UpdateFocus> focus);

  Scenario scenario_;
  Origin origin_;
  int gestures_ = 0;
  bool in_gesture_ = false;
  std::size_t focus_output_ = 0;
  std::optional<UpdateFocus> focus_;
  std::vector<std::string> log_columns_;
  QUndoStack history_;
  Playback playback_;
};

}  // namespace noiselens
