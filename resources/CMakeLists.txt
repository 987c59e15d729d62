# What is installed beside the library, and the Debian package of it all.
install(TARGETS noiselens)
install(FILES noiselens.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES noiselens.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES noiselens.metainfo.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/metainfo)
install(FILES noiselens.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(DIRECTORY scenarios DESTINATION ${CMAKE_INSTALL_DATADIR}/noiselens
  FILES_MATCHING PATTERN *.toml)
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/noiselens)
file(READ ../LICENSE licence)
configure_file(copyright.in copyright @ONLY)
install(FILES ../README.md ${CMAKE_CURRENT_BINARY_DIR}/copyright
  DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/noiselens)
install(DIRECTORY ../docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/noiselens)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME noiselens)
set(CPACK_PACKAGE_CONTACT "The NoiseLens project")
set(CPACK_PACKAGE_DESCRIPTION
"A desktop app, a command line and a C++ library that compare filters under
non-Gaussian measurement noise, clean sensor logs, and find positions from ranges.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What the program loads while it runs, which dpkg-shlibdeps cannot see.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, qt6-wayland, fonts-dejavu-core")
if(Qt6_VERSION VERSION_GREATER_EQUAL 6.8)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", qt6-svg-plugins")
endif()
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-inter")
# For programs that link the library.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "libeigen3-dev, libhwy-dev, libmuparser-dev, libnlopt-dev, libnlopt-cxx-dev, libtomlplusplus-dev, \
zlib1g-dev")
include(CPack)
