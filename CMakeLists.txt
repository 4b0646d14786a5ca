cmake_minimum_required(VERSION 3.18)
project(spreadbench VERSION 1.3.0 LANGUAGES C
        DESCRIPTION "Multicore benchmark suite for influence maximization")

if(CMAKE_SOURCE_DIR STREQUAL CMAKE_BINARY_DIR)
  message(FATAL_ERROR "Build in a folder of its own: cmake -B build")
endif()
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, Debug or RelWithDebInfo" FORCE)
endif()

find_package(OpenMP REQUIRED COMPONENTS C)
find_package(Iconv REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(readers REQUIRED IMPORTED_TARGET zlib libarchive expat)
set(SB_READER_LIBRARIES "" CACHE STRING "What to link in place of the shared zlib, libarchive and Expat")
if(SB_READER_LIBRARIES)
  set_target_properties(PkgConfig::readers PROPERTIES INTERFACE_LINK_LIBRARIES "${SB_READER_LIBRARIES}")
endif()

option(SB_WITH_IGRAPH "Lay out drawings, and compare speeds, with igraph (GPL; the runner only)" ON)
option(SB_WITH_UTF8PROC "Warn of names that differ only in Unicode form" ON)
option(SB_WITH_MPI "Share cascades among MPI ranks" OFF)
option(SB_WITH_TESTS "Offer the tests as targets" ON)
option(SB_STRICT "Treat strict warnings as errors in the library and the runner" OFF)
option(SB_SANITIZE "Build with ASan and UBSan" OFF)
option(SB_FUZZ "Build the libFuzzer targets (needs clang)" OFF)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_compile_definitions(_GNU_SOURCE _DARWIN_C_SOURCE)
# A fused multiply-add rounds differently, so results would depend on the instruction set.
add_compile_options(-Wall -Wextra -Wno-psabi $<$<C_COMPILER_ID:Clang,AppleClang>:-Wno-pass-failed> -ffp-contract=off -fno-math-errno)
if(SB_STRICT)
  set(strict_warnings -Werror -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
                      -Wformat=2 -Wundef -Wvla -Wwrite-strings)
endif()
if(SB_SANITIZE OR SB_FUZZ)
  # ASan already finds what object-size would.
  add_compile_options(-g1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize=object-size
                      -fno-sanitize-recover=all)
  # This check makes a kernel slow to compile, so only its portable copy has it.
  set(lighter_checks -fno-sanitize=pointer-overflow)
  add_link_options(-fsanitize=address,undefined)
endif()
if(SB_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

include(cmake/optional.cmake)
add_subdirectory(src)
# The program takes the name "bench" in the build folder, so its objects go elsewhere.
add_subdirectory(bench runner)
if(SB_WITH_TESTS)
  add_subdirectory(tests)
endif()
include(cmake/install.cmake)

# The program looks for datasets beside itself.
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/datasets ${PROJECT_BINARY_DIR}/datasets SYMBOLIC)
foreach(goal data data-large)
  add_custom_target(${goal} COMMAND make --no-print-directory -f ${PROJECT_SOURCE_DIR}/Makefile.data ${goal}
                    USES_TERMINAL VERBATIM)
  add_dependencies(${goal} bench)
endforeach()
