if(SB_FUZZ)
  add_subdirectory(fuzz)
  return()
endif()

add_library(stand-in INTERFACE)
target_sources(stand-in INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/runner/stand_in/main.c)
target_include_directories(stand-in INTERFACE ${CMAKE_CURRENT_SOURCE_DIR} runner/stand_in)

# Criterion does not start under an emulator.
add_library(test-runner INTERFACE)
pkg_check_modules(criterion QUIET IMPORTED_TARGET criterion)
if(criterion_FOUND AND NOT CMAKE_CROSSCOMPILING)
  target_sources(test-runner INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/runner/criterion_main.c)
  target_include_directories(test-runner INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(test-runner INTERFACE PkgConfig::criterion)
else()
  target_link_libraries(test-runner INTERFACE stand-in)
endif()

add_executable(canaries EXCLUDE_FROM_ALL runner/canaries.c)
target_link_libraries(canaries PRIVATE test-runner OpenMP::OpenMP_C)
add_executable(canaries-stand-in EXCLUDE_FROM_ALL runner/canaries.c)
target_link_libraries(canaries-stand-in PRIVATE stand-in OpenMP::OpenMP_C)

# The tests link their own copies of a few files, in which a function has another name, and so they can step in.
set(src ${PROJECT_SOURCE_DIR}/src)
set(allocators ${src}/base/memory.c ${src}/select/select.c)
set_source_files_properties(${allocators} PROPERTIES COMPILE_DEFINITIONS
                            "calloc=counted_calloc;realloc=counted_realloc;free=counted_free")
set_source_files_properties(${src}/base/team.c PROPERTIES COMPILE_DEFINITIONS sb_team_size=usual_team_size)

file(GLOB sources CONFIGURE_DEPENDS support/*.c reference/*.c base/*.c graph/*.c read/*.c measure/*.c spread/*.c select/*.c
     evaluate/*.c)
add_executable(unit-tests EXCLUDE_FROM_ALL ${sources} ${allocators} ${src}/base/team.c)
target_link_libraries(unit-tests PRIVATE sb_internal test-runner)
if(have_igraph)
  target_compile_definitions(unit-tests PRIVATE SB_WITH_IGRAPH)
  target_link_libraries(unit-tests PRIVATE PkgConfig::igraph)
endif()

# The runner, with the allocation that FAIL_ALLOCATION numbers made to fail.
add_executable(bench-failing EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/bench/main.c support/allocations.c ${allocators})
target_include_directories(bench-failing PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(bench-failing PRIVATE sb_runner)

add_custom_target(test-programs DEPENDS unit-tests canaries canaries-stand-in bench-failing bench spreadbench)
if(NOT CMAKE_CROSSCOMPILING)
  add_dependencies(test-programs man-page)
endif()
