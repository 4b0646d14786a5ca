file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
file(GLOB_RECURSE simd_sources CONFIGURE_DEPENDS *.simd.c)

# What the runner and the tests link: every function, not only the public ones.
add_library(sb_internal STATIC)
add_library(spreadbench SHARED)
add_library(sb_needs INTERFACE)
target_include_directories(sb_needs INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(sb_needs INTERFACE SB_VERSION="${PROJECT_VERSION}")
target_link_libraries(sb_needs INTERFACE OpenMP::OpenMP_C PkgConfig::readers Iconv::Iconv m)
if(have_utf8proc)
  target_compile_definitions(sb_needs INTERFACE SB_WITH_UTF8PROC)
  target_link_libraries(sb_needs INTERFACE PkgConfig::utf8proc)
endif()

function(add_objects name files)
  add_library(${name} OBJECT ${files})
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
  target_compile_options(${name} PRIVATE ${strict_warnings} ${ARGN})
  target_link_libraries(${name} PRIVATE sb_needs)
  target_sources(sb_internal PRIVATE $<TARGET_OBJECTS:${name}>)
  target_sources(spreadbench PRIVATE $<TARGET_OBJECTS:${name}>)
endfunction()

add_objects(sb_portable "${sources}")
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|amd64|AMD64")
  set(avx2 -mavx2 -mbmi -mbmi2 -mpopcnt ${lighter_checks})
  add_objects(sb_avx2 "${simd_sources}" -DSB_BUILD_AVX2 ${avx2})
  add_objects(sb_avx512 "${simd_sources}" -DSB_BUILD_AVX512 ${avx2} -mavx512f -mavx512vl -mavx512dq -mavx512bw
              -mprefer-vector-width=512)
endif()

target_link_libraries(sb_internal PUBLIC sb_needs)
target_link_libraries(spreadbench PRIVATE sb_needs)
target_include_directories(spreadbench INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
set_target_properties(spreadbench PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
                      PUBLIC_HEADER ${CMAKE_CURRENT_SOURCE_DIR}/spreadbench.h)
# Compilers export the locks of named critical sections unless told otherwise.
if(APPLE)
  target_link_options(spreadbench PRIVATE LINKER:-exported_symbol,_sb_*)
else()
  target_link_options(spreadbench PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()
