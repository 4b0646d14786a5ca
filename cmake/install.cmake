include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(PROGRAMS $<TARGET_FILE:bench> DESTINATION ${CMAKE_INSTALL_BINDIR} RENAME spreadbench)
install(TARGETS spreadbench EXPORT spreadbench INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES cmake/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME spreadbench)
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
file(READ LICENSE terms)
if(have_igraph)
  string(APPEND terms "\nThis build of the program spreadbench is linked with igraph, which is under GPL-2.0-or-later, so the program"
         "\nmay be passed on only under those terms. The library libspreadbench is not linked with it.\n")
endif()
file(WRITE ${PROJECT_BINARY_DIR}/copyright "${terms}")
install(FILES ${PROJECT_BINARY_DIR}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR})

# The Python package, which carries its own library and program, under names that are the same on every system. Only
# --component python installs it.
install(DIRECTORY python/spreadbench DESTINATION . COMPONENT python EXCLUDE_FROM_ALL PATTERN __pycache__ EXCLUDE
        PATTERN native EXCLUDE)
install(PROGRAMS $<TARGET_FILE:bench> DESTINATION spreadbench/native RENAME spreadbench COMPONENT python EXCLUDE_FROM_ALL)
install(PROGRAMS $<TARGET_FILE:spreadbench> DESTINATION spreadbench/native RENAME libspreadbench.so
        COMPONENT python EXCLUDE_FROM_ALL)

# The man page is made from --help, so that the two cannot differ.
if(NOT CMAKE_CROSSCOMPILING AND NOT SB_FUZZ)
  add_custom_command(OUTPUT spreadbench.1 DEPENDS bench cmake/man_page.cmake VERBATIM
                     COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:bench> -DVERSION=${PROJECT_VERSION}
                             -P ${PROJECT_SOURCE_DIR}/cmake/man_page.cmake)
  add_custom_target(man-page ALL DEPENDS spreadbench.1)
  install(FILES ${PROJECT_BINARY_DIR}/spreadbench.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/spreadbench)
install(EXPORT spreadbench NAMESPACE spreadbench:: FILE spreadbench-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(spreadbench-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/spreadbench-config-version.cmake DESTINATION ${package_folder})

# Paths relative to the file itself stay right under any --prefix.
file(RELATIVE_PATH to_headers ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/spreadbench.pc.in spreadbench.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/spreadbench.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The spreadbench authors")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Times seed-selection methods, scores their seeds, and draws the results.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "curl, ca-certificates, unzip, bzip2, gnuplot-nox | gnuplot, fonts-dejavu-core")
include(CPack)
