#pragma once

namespace noiselens {

class MainWindow;

/// Asks for pages and a folder. It then shows each page until its results are in, writes them
/// beside the scenario, and lists the files. It returns at once.
void ask_to_export_everything(MainWindow& window);

}  // namespace noiselens
