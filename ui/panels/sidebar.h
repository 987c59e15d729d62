#pragma once

#include <QFrame>

#include "filter/catalog.h"
#include "ui/document/document.h"

class QBoxLayout;
class QSettings;

namespace noiselens {

class Fold;

/// The controls for everything in the document's scenario, in sections that fold.
class Sidebar : public QFrame {
  Q_OBJECT

 public:
  static constexpr int fixed_width = 280;

  explicit Sidebar(Document& document);

  /// Which sections are open.
  void save_state(QSettings& settings) const;
  void restore_state(const QSettings& settings);

 signals:
  void builtin_chosen(const QString& name);

 private:
  void add_section(const char* name, const QString& title, QWidget* body, bool open,
                   const std::function<QString(const Scenario&)>& summary);
  QWidget* scenario_chooser();
  QWidget* assumed_noise_panel();
  QWidget* system_panel();
  QWidget* filter_panels();
  QWidget* filter_group_panel(FilterGroup group, const char* name, const QString& title);
  QWidget* study_panel();

  /// Calls it now, and after each change.
  void follow(const std::function<void(const Scenario&)>& show);

  Document& document_;
  QBoxLayout* sections_;
  std::vector<Fold*> folds_;
};

}  // namespace noiselens
