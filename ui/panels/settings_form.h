#pragma once

#include <QWidget>
#include <optional>
#include <string>
#include <vector>

#include "base/parameter.h"

namespace noiselens {

/// One row of a form: a number or a choice.
struct Field {
  QString label;
  Parameter rule;  ///< under the key's full name
  std::optional<Value> value{};
  bool optional = false;  ///< it may be left out
  bool enabled = true;
  QString group{};  ///< a heading above it, with a button that removes the group
  QString blank{};  ///< what its empty box says, if not "auto"
};

/// The numbers and choices among the description's keys. `prefix` starts each full name.
std::vector<Field> fields_of(const Description& description, const Settings& settings,
                             const std::string& prefix);

/// A slider or a list of choices for each field.
class SettingsForm : public QWidget {
  Q_OBJECT

 public:
  SettingsForm();

  /// Signals nothing. While the keys stay the same, so do the controls, and a drag goes on.
  void set_fields(const std::vector<Field>& fields);

  /// Puts the field's value back, with a message until its next one.
  void refuse(const std::string& key, const QString& message);

 signals:
  /// An empty value asks to leave the key out.
  void changed(const std::string& key, const std::optional<noiselens::Value>& value);
  void group_removed(int index);
  void drag_started();
  void drag_ended();

 private:
  void rebuild();
  QWidget* add_row(const Field& field);
  void add_group(const QString& heading, int index);
  void show_value(std::size_t row);

  std::vector<Field> fields_;
  std::vector<QWidget*> controls_;
};

}  // namespace noiselens
