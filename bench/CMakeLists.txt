pkg_check_modules(runner_needs REQUIRED IMPORTED_TARGET jansson nettle)

file(GLOB embedded CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} suites/*.ini report/*.css ${PROJECT_SOURCE_DIR}/plots/*.gp)
list(APPEND embedded datasets/catalogue.txt datasets/fetch.sh datasets/stand_in.py docs/methods.md)
string(REPLACE ";" "," embedded "${embedded}")
set(embedded_source ${CMAKE_CURRENT_BINARY_DIR}/embedded_files.c)
add_custom_target(embed BYPRODUCTS ${embedded_source} VERBATIM
                  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DFILES=${embedded}
                          -DOUTPUT=${embedded_source} -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake)

file(GLOB sources CONFIGURE_DEPENDS */*.c)
add_library(sb_runner STATIC ${sources} ${embedded_source})
add_dependencies(sb_runner embed)
target_include_directories(sb_runner PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_options(sb_runner PRIVATE ${strict_warnings})
target_link_libraries(sb_runner PUBLIC sb_internal PkgConfig::runner_needs)

if(have_igraph)
  target_compile_definitions(sb_runner PRIVATE SB_WITH_IGRAPH)
  target_link_libraries(sb_runner PUBLIC PkgConfig::igraph)
endif()
if(SB_WITH_MPI)
  find_package(MPI REQUIRED COMPONENTS C)
  set_source_files_properties(support/cluster.c PROPERTIES COMPILE_DEFINITIONS SB_WITH_MPI)
  target_link_libraries(sb_runner PUBLIC MPI::MPI_C)
endif()

add_executable(bench main.c)
target_compile_options(bench PRIVATE ${strict_warnings})
target_link_libraries(bench PRIVATE sb_runner)
