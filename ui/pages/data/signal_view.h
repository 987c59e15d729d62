#pragma once

#include <vector>

#include "ui/document/job_runner.h"
#include "ui/pages/data/log_setup.h"
#include "ui/views/log_result.h"
#include "ui/widgets/chart_view.h"

class QComboBox;

namespace noiselens {

class LogSession;

/// The page's main chart: the channels one above the other, a position's map, or one state.
class SignalView : public ChartView {
  Q_OBJECT

 public:
  explicit SignalView(LogSession& session);

  [[nodiscard]] JobRunner& runner() { return runner_; }

 signals:
  /// By a click. Both count from 0.
  void reading_chosen(std::size_t row, std::size_t channel);

 private:
  enum class Kind { map, stack, channel, state, error };

  struct Item {
    Kind kind = Kind::stack;
    std::size_t state = 0;

    bool operator==(const Item&) const = default;
  };

  /// All that the picture depends on.
  struct Subject {
    std::shared_ptr<const OpenLog> log{};
    std::shared_ptr<const Cleaned> cleaned{};
    FilterChoices reviewed{};
    Item item{};
    std::size_t channel = 0;

    bool operator==(const Subject&) const = default;
  };

  void list_items();
  void show_result();
  void show_readings();
  void draw();
  void take_click(QPointF at, int chart);
  /// The columns on show, of so many.
  [[nodiscard]] std::vector<std::size_t> shown_columns(std::size_t count) const;

  LogSession& session_;
  QComboBox* list_;
  std::vector<Item> items_;
  Subject drawn_;
  JobRunner runner_{JobRunner::Pace::quick};
};

}  // namespace noiselens
