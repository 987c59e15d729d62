file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(noiselens_ui STATIC ${sources})
compile_by_folder(noiselens_ui)
set_target_properties(noiselens_ui PROPERTIES AUTOMOC ON)
target_include_directories(noiselens_ui PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(noiselens_ui PRIVATE NOISELENS_UI_VERSION="${PROJECT_VERSION}")
target_link_libraries(noiselens_ui
  PUBLIC noiselens_internal PRIVATE Qt6::Widgets Qt6::Charts Qt6::Svg)
target_precompile_headers(noiselens_ui PRIVATE precompiled.h)

file(GLOB theme_files CONFIGURE_DEPENDS theme/*.qss theme/*.svg)
qt_add_resources(noiselens_ui theme PREFIX /theme BASE theme FILES ${theme_files})
qt_add_resources(noiselens_ui icon PREFIX / BASE ../resources FILES ../resources/noiselens.svg)
