if(SB_FUZZ)
  add_subdirectory(fuzz)
  return()
endif()
if(NOT criterion_FOUND)
  return()
endif()

enable_language(CXX)
set(failing_allocations LINKER:--wrap=calloc,--wrap=realloc,--wrap=free)

file(GLOB sources CONFIGURE_DEPENDS support/*.c reference/*.c base/*.c graph/*.c read/*.c measure/*.c spread/*.c select/*.c
     evaluate/*.c)
add_executable(unit-tests EXCLUDE_FROM_ALL ${sources} reference/pcg.cpp)
target_include_directories(unit-tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(unit-tests PRIVATE sb_internal PkgConfig::criterion)
if(have_igraph)
  target_compile_definitions(unit-tests PRIVATE SB_WITH_IGRAPH)
  target_link_libraries(unit-tests PRIVATE PkgConfig::igraph)
endif()
target_link_options(unit-tests PRIVATE ${failing_allocations} LINKER:--wrap=sb_team_size)

# The runner, with the allocation that FAIL_ALLOCATION numbers made to fail.
add_executable(bench-failing EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/bench/main.c support/allocations.c)
target_include_directories(bench-failing PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(bench-failing PRIVATE sb_runner)
target_link_options(bench-failing PRIVATE ${failing_allocations})

add_custom_target(test-programs DEPENDS unit-tests bench-failing bench spreadbench man-page)
