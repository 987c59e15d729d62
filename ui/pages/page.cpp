#include "ui/pages/page.h"

#include <algorithm>

#include "ui/widgets/result_card.h"

namespace noiselens {

Page::Page(Document& document, Traits traits) : document_(document), traits_(traits) {
  ResultCard::make_card_area(this);
  if (traits.sidebar) {
    connect(&document, &Document::scenario_changed, this, &Page::invalidate);
  }
}

void Page::set_shown(bool shown) {
  shown_ = shown;
  if (shown && stale_) {
    invalidate();
  } else if (!shown && !works_hidden_ && busy()) {
    stale_ = true;
    for (JobRunner* runner : runners_) {
      runner->cancel();
    }
  }
}

void Page::invalidate() {
  stale_ = !shown_;
  if (shown_) {
    refresh();
  }
}

bool Page::busy() const {
  return std::any_of(runners_.begin(), runners_.end(), [](auto* runner) { return runner->busy(); });
}

void Page::stop() {
  for (JobRunner* runner : runners_) {
    runner->stop();
  }
}

void Page::watch(JobRunner& runner) {
  runners_.push_back(&runner);
  connect(&runner, &JobRunner::busy_changed, this, &Page::busy_changed);
  connect(&runner, &JobRunner::progressed, this, &Page::progressed);
  connect(&runner, &JobRunner::failed, this, &Page::failed);
}

QUndoStack* Page::history() { return traits_.sidebar ? &document_.history() : nullptr; }

void Page::save(bool /*ask_for_name*/) {
  emit document_.announced(tr("This page has no scenario to save."));
}

int Page::export_into(const std::filesystem::path& folder) {
  int count = 0;
  for (const ResultCard* card : findChildren<ResultCard*>()) {
    if (card->exportable()) {
      card->export_into(folder);
      ++count;
    }
  }
  return count;
}

}  // namespace noiselens
