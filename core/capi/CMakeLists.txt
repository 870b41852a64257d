# Builds the library with cargo. In your project:
#
#   add_subdirectory(path/to/waypost/core/capi waypost)
#   target_link_libraries(your_program PRIVATE waypost::waypost)
cmake_minimum_required(VERSION 3.18)
project(waypost LANGUAGES C)

set(WAYPOST_RUST_TARGET "" CACHE STRING "Rust's name for the target; empty to go by the C compiler")
set(WAYPOST_CARGO_DIR "${CMAKE_CURRENT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")
find_program(WAYPOST_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" NO_CMAKE_FIND_ROOT_PATH REQUIRED)

include(cmake/rust_target.cmake)
set(target "${WAYPOST_RUST_TARGET}")
if(NOT target AND CMAKE_CROSSCOMPILING)
  waypost_rust_target(target)
endif()

set(object "${CMAKE_CURRENT_BINARY_DIR}/waypost${CMAKE_C_OUTPUT_EXTENSION}")
# Cargo knows whether anything has changed, so it always runs.
add_custom_target(waypost_object
  COMMAND "${CMAKE_COMMAND}" "-DCARGO=${WAYPOST_CARGO}" "-DRUST_TARGET=${target}"
          "-DBUILDS=${WAYPOST_CARGO_DIR}" "-DOBJECT=${object}"
          -P "${CMAKE_CURRENT_SOURCE_DIR}/cmake/object.cmake"
  BYPRODUCTS "${object}"
  USES_TERMINAL VERBATIM)
set_source_files_properties("${object}" PROPERTIES EXTERNAL_OBJECT TRUE GENERATED TRUE)

add_library(waypost STATIC "${object}")
add_library(waypost::waypost ALIAS waypost)
add_dependencies(waypost waypost_object)
set_target_properties(waypost PROPERTIES LINKER_LANGUAGE C)
target_include_directories(waypost PUBLIC include)
# The library is one object, so without this a program would hold every algorithm.
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  target_link_options(waypost INTERFACE "LINKER:--gc-sections")
  # It asks for a stack that is not executable, and ld warns if newlib's objects say nothing.
  target_link_options(waypost INTERFACE "LINKER:-z,noexecstack")
endif()
