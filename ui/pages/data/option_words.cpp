#include "ui/pages/data/option_words.h"

#include <QMap>
#include <QRegularExpression>

#include "io/log_format.h"
#include "ui/base/strings.h"

namespace noiselens {
namespace {

template <class Enum>
QString choice_title(std::span<const Choice<Enum>> choices, const QString& name) {
  const auto found = std::ranges::find(choices, name.toStdString(), &Choice<Enum>::name);
  return found == choices.end() ? QString() : qt(found->title);
}

/// Empty unless the word is one of the option's values.
QString value_title(const QString& flag, const QString& word) {
  if (flag == "--separator") {
    return choice_title(separator_choices(), word);
  }
  if (flag == "--decimal") {
    return choice_title(decimal_choices(), word);
  }
  return flag == "--time-format" ? choice_title(time_format_choices(), word) : QString();
}

QString control_words(const QString& flag, const QString& next_word) {
  const QString rest = next_word.isEmpty() ? QString() : " " + next_word;
  const QString name = control_name(flag);
  if (name.isEmpty()) {
    return flag + rest;
  }
  const QString value = value_title(flag, next_word);
  return value.isEmpty() ? "“" + name + "”" + rest : "“" + name + ": " + value + "”";
}

}  // namespace

QString control_name(const QString& flag) {
  static const QMap<QString, QString> names{{"--encoding", QObject::tr("Encoding")},
                                            {"--separator", QObject::tr("Separator")},
                                            {"--decimal", QObject::tr("Decimal mark")},
                                            {"--header-line", QObject::tr("Header line")},
                                            {"--data-line", QObject::tr("First data line")},
                                            {"--time-format", QObject::tr("Time format")},
                                            {"--missing", QObject::tr("Missing readings")},
                                            {"--rows", QObject::tr("Rows")},
                                            {"--sort", QObject::tr("Sort by time")},
                                            {"--scale", QObject::tr("Accuracy")},
                                            {"--source", QObject::tr("Source")},
                                            {"--anchor", QObject::tr("Anchor")},
                                            {"--model", QObject::tr("Model")},
                                            {"--family", QObject::tr("Noise")},
                                            {"--period", QObject::tr("Period")},
                                            {"--height", QObject::tr("Height")},
                                            {"system.period", QObject::tr("Period")},
                                            {"system.height", QObject::tr("Height")}};
  return names.value(flag);
}

QString in_window_terms(const std::string& message) {
  // The first alternative steps over the file's own text, which stands in quotation marks.
  static const QRegularExpression option(
      R"("[^"]*"|(?<= )(?:)"
      R"((?<picker>--where (?:"[^"]*"|[^\s=])+=(?:"[^"]*"|[^\s,])+(?:, or run each .*)?|--where)|)"
      R"((?<untimed>--time none)|(?<role>--y and --time|--(?:y|time|truth|input)(?![\w-]))|)"
      R"((?<flag>--[a-z-]+|system\.(?:height|period))(?: (?<value>[a-z-]+))?))");
  const QString text = qt(message);
  QString result;
  qsizetype done = 0;
  for (const QRegularExpressionMatch& match : option.globalMatch(text)) {
    QString words = match.captured();
    if (match.hasCaptured(u"picker")) {
      words = QObject::tr("the list under the log's name");
    } else if (match.hasCaptured(u"untimed")) {
      words = QObject::tr("“Not used” in the time column's heading");
    } else if (match.hasCaptured(u"role")) {
      words = QObject::tr("a column's heading");
    } else if (match.hasCaptured(u"flag")) {
      words = control_words(match.captured(u"flag"), match.captured(u"value"));
    }
    result += text.mid(done, match.capturedStart() - done) + words;
    done = match.capturedEnd();
  }
  return result + text.mid(done);
}

}  // namespace noiselens
