#include "ui/panels/formula_editor.h"

#include <QPlainTextEdit>
#include <QTextBlock>
#include <algorithm>

#include "formula/formulas.h"
#include "formula/functions.h"
#include "model/catalog.h"
#include "ui/base/strings.h"
#include "ui/document/system_changes.h"
#include "ui/theme/theme.h"
#include "ui/widgets/controls.h"

namespace noiselens {
namespace {

/// The word at that place, or else the nearest character.
void underline_place(QPlainTextEdit& text, const detail::FormulaPlace& place) {
  const QTextBlock line = text.document()->findBlockByNumber(place.line - 1);
  if (!line.isValid() || line.text().isEmpty()) {
    return;
  }
  const QString letters = line.text();
  const int from = std::clamp(place.column, 1, static_cast<int>(letters.size())) - 1;
  const auto in_word = [&](int at) { return letters[at].isLetterOrNumber() || letters[at] == '_'; };
  int to = from + 1;
  while (in_word(from) && to < letters.size() && in_word(to)) {
    ++to;
  }
  QTextEdit::ExtraSelection mark{QTextCursor(line), {}};
  mark.cursor.setPosition(line.position() + from);
  mark.cursor.setPosition(line.position() + to, QTextCursor::KeepAnchor);
  mark.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
  mark.format.setUnderlineColor(theme().bad);
  mark.format.setBackground(theme().colour(Ink::bad, 0.18));
  text.setExtraSelections({mark});
}

}  // namespace

FormulaEditor::FormulaEditor() : mistake_(make_note({}, "error")) {
  make_column(this, 2);
  next_ = add_text("next", tr("Next state"), 5);
  reads_ = add_text("reads", tr("The sensor reads"), 2);
  mistake_->setObjectName("system.mistake");
  layout()->addWidget(mistake_);
}

QPlainTextEdit* FormulaEditor::add_text(const char* key, const QString& title, int lines) {
  QStringList functions;
  for (const std::string& name : detail::formula_function_names()) {
    functions << qt(name);
  }
  auto* text = new QPlainTextEdit;
  text->setObjectName(QString("system.") + key);
  text->setAccessibleName(title);
  text->setToolTip(
      plain_tip(tr("%1 It may use dt, pi and the functions %2.")
                    .arg(qt(system_model("formula").find(key)->help), functions.join(", "))));
  text->setTabChangesFocus(true);
  text->document()->setDocumentMargin(2);
  text->setFixedHeight(lines * QFontMetrics(ui_font()).lineSpacing() + 12);
  text->installEventFilter(this);
  layout()->addWidget(make_label(title, "muted"));
  layout()->addWidget(text);
  connect(text, &QPlainTextEdit::textChanged, this, &FormulaEditor::check);
  return text;
}

void FormulaEditor::set_system(const SystemSpec& system) {
  if (system == system_) {
    return;
  }
  const SystemSpec before = std::exchange(system_, system);
  before_typing_ = system;
  const auto is_other = [&](const char* key) {
    return before.model.empty() || before.parameters.at(key) != system.parameters.at(key);
  };
  if (is_other("next") || is_other("reads")) {
    for (const auto& [text, key] : {std::pair(next_, "next"), std::pair(reads_, "reads")}) {
      const QSignalBlocker quiet(text);
      text->setPlainText(qt(choice(system.parameters, key)).trimmed());
    }
    clear_mistake();
  }
}

bool FormulaEditor::eventFilter(QObject* /*watched*/, QEvent* event) {
  if (event->type() == QEvent::FocusOut || event->type() == QEvent::Hide) {
    end_typing();
  }
  return false;
}

void FormulaEditor::end_typing() {
  if (std::exchange(typing_, false)) {
    emit typing_ended();
  }
}

SystemSpec FormulaEditor::typed_system() const {
  const std::string next = next_->toPlainText().toStdString();
  const std::string reads = reads_->toPlainText().toStdString();
  const detail::Formulas formulas(next, reads);
  // Any other name would pass for a column, and so would every slip of the finger.
  std::vector<std::string> known = system_shape(before_typing_).variables;
  known.insert(known.end(), columns_.begin(), columns_.end());
  for (std::size_t i = 0; i < formulas.variables().size(); ++i) {
    if (std::ranges::count(known, formulas.variables()[i]) == 0) {
      throw formulas.unknown_variable(i, known);
    }
  }
  SystemSpec system = with_states(before_typing_, formulas.states());
  system.parameters["next"] = next;
  system.parameters["reads"] = reads;
  system_shape(system);
  return system;
}

void FormulaEditor::check() {
  clear_mistake();
  const QString kept = tr(" The last valid formulas stay in use.");
  try {
    const SystemSpec system = typed_system();
    if (!std::exchange(typing_, true)) {
      emit typing_started();
    }
    system_ = system;
    emit changed(system);
  } catch (const detail::FormulaError& error) {
    const auto& [key, line, column] = error.place;
    underline_place(key == "next" ? *next_ : *reads_, error.place);
    const QString reason = qt(error.reason);
    show_note(mistake_, tr("Line %1, column %2: %3").arg(line).arg(column).arg(reason) +
                            (reason.endsWith('?') ? "" : ".") + kept);
  } catch (const InputError& error) {
    show_note(mistake_, qt(error.what()) + "." + kept);
  }
}

void FormulaEditor::clear_mistake() {
  next_->setExtraSelections({});
  reads_->setExtraSelections({});
  show_note(mistake_, {});
}

}  // namespace noiselens
