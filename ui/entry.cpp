#include "ui/entry.h"

#include <QApplication>
#include <clocale>
#include <cstdio>
#include <cstdlib>

#include "base/platform.h"
#include "base/text.h"
#include "noiselens/error.h"
#include "ui/views/named_views.h"
#include "ui/window/main_window.h"

namespace noiselens {
namespace {

constexpr const char* no_display_message =
    "there is no display to open the window on. The subcommands need none: try "
    "\"noiselens study impulsive\", or \"noiselens --help\" for all of them";

/// Qt aborts the program when it cannot reach the display that the environment names. Its last
/// message is always the same, so the cause is taken from those before it.
void explain_failed_start(QtMsgType type, const QMessageLogContext& /*context*/,
                          const QString& message) {
  static QString missing_plugin;
  if (message.startsWith("Could not find the Qt platform plugin") && missing_plugin.isEmpty()) {
    missing_plugin = message.section('"', 1, 1);
  }
  if (type == QtFatalMsg) {
    if (missing_plugin.isEmpty()) {
      std::fprintf(stderr, "noiselens: %s\n", no_display_message);
    } else {
      std::fprintf(stderr,
                   "noiselens: the window needs Qt's platform plugin \"%s\", which is not "
                   "installed. Debian has the plugins in qt6-wayland and qt6-qpa-plugins\n",
                   qPrintable(missing_plugin));
    }
    std::_Exit(1);
  }
  // Qt remarks on a missing XDG_RUNTIME_DIR, as under cron, although nothing here needs one.
  if (type != QtInfoMsg && !message.startsWith("QStandardPaths:")) {
    std::fprintf(stderr, "%s\n", qPrintable(message));
  }
}

/// Qt's application object with the arguments that it must outlive, unless there is one already.
class Application {
 public:
  explicit Application(std::vector<std::string> arguments) : words_(std::move(arguments)) {
    if (QCoreApplication::instance() != nullptr) {
      return;
    }
    for (std::string& word : words_) {
      pointers_.push_back(word.data());
    }
    pointers_.push_back(nullptr);
    const QtMessageHandler usual = qInstallMessageHandler(explain_failed_start);
    application_.emplace(count_, pointers_.data());
    qInstallMessageHandler(usual);
    // Qt has just taken the user's locale, in which the C library may write decimal commas.
    std::setlocale(LC_NUMERIC, "C");
    QApplication::setOrganizationName("noiselens");
    QApplication::setApplicationName("noiselens");
    QApplication::setDesktopFileName("noiselens");
  }

 private:
  std::vector<std::string> words_;
  int count_ = static_cast<int>(words_.size());
  std::vector<char*> pointers_;
  std::optional<QApplication> application_;
};

const NamedView& view_named(const std::string& name) {
  std::vector<std::string> known;
  for (const NamedView& view : named_views()) {
    if (view.name == name) {
      return view;
    }
    known.emplace_back(view.name);
  }
  throw InputError(unknown_name_message("view", name, known));
}

}  // namespace

int run_window(const WindowRequest& request) {
  if (!platform::may_have_display()) {
    throw Error(no_display_message);
  }
  const Application application({"noiselens"});
  MainWindow window(request);
  window.show();
  return QApplication::exec();
}

std::string plot(const PlotRequest& request) {
  const NamedView& view = view_named(request.view);
  check_figure_file(request.file, request.size);
  // A desktop's theme plugin would try to reach the display.
  const Application application({"noiselens", "-platform", "offscreen", "-platformtheme", "none"});
  return export_figure(view.make(request), request.file, request.size, request.style);
}

std::vector<ViewName> view_names() {
  std::vector<ViewName> names;
  for (const NamedView& view : named_views()) {
    names.push_back({view.name, view.help});
  }
  return names;
}

}  // namespace noiselens
