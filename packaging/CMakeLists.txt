# What is installed, and the .deb. An installed tree holds no absolute path, so it can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# ---- The library ---------------------------------------------------------------------------------

install(TARGETS mcu68 mcu68_shared EXPORT mcu68 INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/mcu68 TYPE INCLUDE FILES_MATCHING PATTERN *.h)

set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/mcu68)
install(EXPORT mcu68 NAMESPACE mcu68:: FILE mcu68-targets.cmake DESTINATION ${cmake_folder})
write_basic_package_version_file(mcu68-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES mcu68-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/mcu68-config-version.cmake
  DESTINATION ${cmake_folder})

file(RELATIVE_PATH pc_to_headers
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(mcu68.pc.in mcu68.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/mcu68.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# ---- The program ---------------------------------------------------------------------------------

if(MCU68_PROGRAM)
  install(TARGETS mcu68_program)
  install(FILES completion.bash RENAME mcu68
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/editors DESTINATION ${CMAKE_INSTALL_DATADIR}/mcu68
    OPTIONAL PATTERN node_modules EXCLUDE)
endif()

# The man page is what the program says of itself, so the program must be able to run here.
if(MCU68_PROGRAM AND NOT CMAKE_CROSSCOMPILING)
  add_custom_command(OUTPUT mcu68.1
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/make-man-page $<TARGET_FILE:mcu68_program> mcu68.1
    DEPENDS make-man-page mcu68_program VERBATIM)
  add_custom_target(mcu68_man_page ALL DEPENDS mcu68.1)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/mcu68.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

# These stand side by side as in the source, so that the links between them work.
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples TYPE DOC
  OPTIONAL PATTERN CMakeLists.txt EXCLUDE)

# ---- The .deb ------------------------------------------------------------------------------------

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_VERBATIM_VARIABLES ON)
  set(CPACK_PACKAGE_CONTACT "The mcu68 developers")
  set(CPACK_PACKAGE_DESCRIPTION
    "Runs firmware for the MC6801, MC6803, HD68P01, HD68P05W0 and their relatives,
exact to the bus cycle. It has an assembler, a disassembler, a debugger, and
a C library with its headers.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_SOURCE_DIR}/debian.cmake)
  set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
  include(CPack)
endif()
