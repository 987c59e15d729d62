#pragma once

#include <QLabel>
#include <string>
#include <vector>

namespace noiselens {

/// Reasons for distrust, on a coloured ground. It hides while there are none.
class WarningBanner : public QLabel {
  Q_OBJECT

 public:
  explicit WarningBanner(const QString& name);

  /// The first few are shown, and all on hover.
  void set_warnings(const std::vector<std::string>& warnings);

 protected:
  void paintEvent(QPaintEvent* event) override;
};

}  // namespace noiselens
