#pragma once

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QToolButton>
#include <functional>

#include "ui/theme/icons.h"

// Small controls in the window's one style.
namespace noiselens {

/// Picks one of the looks that theme/style.qss lists; empty for the plain one.
void set_role(QWidget* widget, const char* role);

/// Its text is never read as HTML.
QLabel* make_label(const QString& text, const char* role = "");

/// A label that wraps, for sentences.
QLabel* make_note(const QString& text = {}, const char* role = "muted");

/// Shows the note with this text, or hides it if the text is empty.
void show_note(QLabel* note, const QString& text);

/// `name` is its tooltip and its accessible name.
QToolButton* make_icon_button(Glyph glyph, const QString& name);

/// `name` is its accessible name. The role "quiet" suits a card's header.
QComboBox* make_combo(const QString& name, const QStringList& items = {}, const char* role = "");

/// Replaces the items if they differ, keeping the index where it can, and signals nothing.
void set_items(QComboBox* combo, const QStringList& items);

/// Without margins.
QHBoxLayout* make_row(QWidget* parent = nullptr, int spacing = 6);
QVBoxLayout* make_column(QWidget* parent = nullptr, int spacing = 6);

/// The name that starts a row of a form. Short ones share one width, so the controls line up.
QLabel* make_row_label(const QString& text);
int row_label_width(const QString& text);
inline constexpr const char* row_label_name = "row-label";
QWidget* make_labelled(const QString& text, QWidget* control);

/// Lets the wheel scroll the panel around the control, unless the control has the focus.
void ignore_stray_wheel(QWidget* control);

/// Runs `action`. If it throws, shows the message in a box under `title` and returns false.
bool attempt(QWidget* parent, const QString& title, const std::function<void()>& action);

/// One line of plain text that ends in dots where it has no room.
class ElidedLabel : public QLabel {
 public:
  explicit ElidedLabel(const char* role = "muted");

 protected:
  bool event(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
};

}  // namespace noiselens
