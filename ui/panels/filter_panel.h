#pragma once

#include <QWidget>

#include "ui/document/document.h"

namespace noiselens {

/// One filter of the document's study: whether it runs, and its options.
class FilterPanel : public QWidget {
  Q_OBJECT

 public:
  FilterPanel(Document& document, const Description& kind);

 private:
  void choose(bool chosen);
  std::optional<QString> set_option(const std::string& key, const std::optional<Value>& value);

  Document& document_;
  const Description& kind_;
};

}  // namespace noiselens
