add_test_folder(ui_tests noiselens_ui Qt6::Widgets Qt6::Svg)
