# cmake -S . -B build && cmake --build build && build/first
# For a microcontroller, add --toolchain cortex-m4.cmake to the first command.
cmake_minimum_required(VERSION 3.18)
project(first LANGUAGES C)

set(WAYPOST "${CMAKE_CURRENT_SOURCE_DIR}/.." CACHE PATH "The folder core/capi of a checkout")
add_subdirectory("${WAYPOST}" waypost)

add_executable(first first.c)
target_link_libraries(first PRIVATE waypost::waypost)
