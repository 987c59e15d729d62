#pragma once

#include <QWidget>

#include "ui/document/document.h"

class QCheckBox;
class QComboBox;
class QLabel;
class QToolButton;

namespace noiselens {

class Fold;
class SettingsForm;

/// The family and the parameters of the document's noise, or of the noise that its filters assume.
class NoisePanel : public QWidget {
  Q_OBJECT

 public:
  enum class Table { noise, assumed_noise };

  NoisePanel(Document& document, Table table);

 private:
  void lay_out();
  void show_scenario();
  void show_spec(const NoiseSpec& spec);
  void show_sensor(const NoiseSpec& spec);

  [[nodiscard]] const std::vector<NoiseSpec>& specs() const { return document_.scenario().*specs_; }
  [[nodiscard]] std::size_t output() const;
  [[nodiscard]] std::string prefix() const;

  /// Changes the spec on show, keeping its mean and variance if they are held.
  std::optional<QString> edit(const QString& name, const std::function<void(Scenario&)>& change);
  void set_key(const std::string& key, const std::optional<Value>& value);
  void choose_family(int index);
  void separate_outputs(bool separate);

  Document& document_;
  std::string table_;
  std::vector<NoiseSpec> Scenario::*specs_;
  std::optional<NoiseSpec> before_drag_;

  QCheckBox* separate_;
  QComboBox* output_;
  QComboBox* family_;
  SettingsForm* form_;
  QToolButton* add_;
  QLabel* moments_;
  QCheckBox* hold_;
  SettingsForm* sensor_form_;
  Fold* sensor_;
};

}  // namespace noiselens
