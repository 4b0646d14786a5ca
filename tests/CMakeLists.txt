if(SB_FUZZ)
  add_subdirectory(fuzz)
  return()
endif()
if(NOT check_FOUND)
  return()
endif()

# The tests link their own copies of a few files, in which a function has another name, and so they can step in.
set(src ${PROJECT_SOURCE_DIR}/src)
set(allocators ${src}/base/memory.c ${src}/select/select.c)
set_source_files_properties(${allocators} PROPERTIES COMPILE_DEFINITIONS
                            "calloc=counted_calloc;realloc=counted_realloc;free=counted_free")
set_source_files_properties(${src}/base/team.c PROPERTIES COMPILE_DEFINITIONS sb_team_size=usual_team_size)

file(GLOB sources CONFIGURE_DEPENDS support/*.c reference/*.c base/*.c graph/*.c read/*.c measure/*.c spread/*.c select/*.c
     evaluate/*.c)
add_executable(unit-tests EXCLUDE_FROM_ALL ${sources} ${allocators} ${src}/base/team.c)
target_include_directories(unit-tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(unit-tests PRIVATE sb_internal PkgConfig::check)
if(have_igraph)
  target_compile_definitions(unit-tests PRIVATE SB_WITH_IGRAPH)
  target_link_libraries(unit-tests PRIVATE PkgConfig::igraph)
endif()

# The runner, with the allocation that FAIL_ALLOCATION numbers made to fail.
add_executable(bench-failing EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/bench/main.c support/allocations.c ${allocators})
target_include_directories(bench-failing PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(bench-failing PRIVATE sb_runner)

add_custom_target(test-programs DEPENDS unit-tests bench-failing bench spreadbench)
if(NOT CMAKE_CROSSCOMPILING)
  add_dependencies(test-programs man-page)
endif()
