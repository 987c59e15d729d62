#pragma once

#include <QFrame>

#include "study/sweep.h"

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;
class QSpinBox;

namespace noiselens {

/// What to sweep, and over what. What the user has not chosen follows the scenario.
class SweepControls : public QFrame {
  Q_OBJECT

 public:
  SweepControls();

  /// Offers this scenario's keys. Signals nothing.
  void set_scenario(const Scenario& scenario);

  /// Not yet checked against the scenario.
  [[nodiscard]] const Sweep& sweep() const { return sweep_; }

  /// In place of the key's help, until the next change.
  void show_error(const QString& message);

 signals:
  void changed();

 private:
  void suggest(const std::string& key);
  void take_end(QLineEdit* box, double& end);
  void show_sweep();

  Scenario scenario_;
  Sweep sweep_;
  std::string key_help_;
  bool key_chosen_ = false;
  bool range_chosen_ = false;

  QComboBox* key_;
  QLineEdit* from_;
  QLineEdit* to_;
  QSpinBox* points_;
  QCheckBox* logarithmic_;
  QCheckBox* hold_;
  QLabel* note_;
};

}  // namespace noiselens
