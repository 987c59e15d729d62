#pragma once

class QMenuBar;

namespace noiselens {

class MainWindow;

/// File, Edit, View, Run and Help, with their shortcuts.
void fill_menus(QMenuBar& bar, MainWindow& window);

}  // namespace noiselens
