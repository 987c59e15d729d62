#pragma once

#include <QFrame>
#include <QTimer>
#include <filesystem>

class QBoxLayout;
class QLabel;
class QMenu;
class QToolButton;

namespace noiselens {

/// The card around a chart or a table: a title, the page's own controls, maximise and a menu.
class ResultCard : public QWidget {
  Q_OBJECT

 public:
  /// `name` is the object's name, and the stem of its exported files.
  explicit ResultCard(const QString& name, QWidget* parent = nullptr);

  /// Puts a small control into the header, left of the buttons.
  void add_control(QWidget* control);

  /// For a subtitle that is the card's main finding.
  void stress_subtitle();

  /// Call it when work starts on the card's next content. The old content can no longer be
  /// exported, and gives way to "Computing…" unless the new one comes at once.
  void set_outdated();

  /// Words in place of the content.
  virtual void show_message(const QString& text) = 0;

  /// Whether the card has content that is up to date.
  [[nodiscard]] bool exportable() const { return filled_ && !outdated_.isActive(); }

  /// Writes the content in each of its formats. Throws `WriteError`.
  virtual void export_into(const std::filesystem::path& folder) const = 0;

  /// A maximised card covers the nearest ancestor that was given to `make_card_area`.
  void set_maximised(bool maximised);
  [[nodiscard]] bool maximised() const { return frame_->parentWidget() != this; }
  static void make_card_area(QWidget* area);

 protected:
  void set_body(QWidget* body);
  void content_changed(const QString& title, const QString& subtitle, bool filled);
  virtual void fill_menu(QMenu& menu) = 0;
  [[nodiscard]] std::filesystem::path file_in(const std::filesystem::path& folder,
                                              const char* extension) const;
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  void open_menu(QPoint at);

  QFrame* frame_;
  QWidget* body_ = nullptr;
  QBoxLayout* controls_;
  QLabel* title_;
  QLabel* subtitle_;
  QToolButton* maximise_;
  QTimer outdated_;
  bool filled_ = false;
};

}  // namespace noiselens
