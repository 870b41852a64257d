# Builds the crate for RUST_TARGET, or for the host if that is empty, and copies its one object to OBJECT.
#
# Cargo's own archive also holds `memcpy` and the `__aeabi_*` routines, which would clash with those of
# libgcc and newlib or replace them. The object leaves them to the C toolchain.
set(profile release)
if(RUST_TARGET MATCHES "-none")
  set(profile small)
endif()
# The compiler runs in another folder.
get_filename_component(BUILDS "${BUILDS}" ABSOLUTE)
set(built "${BUILDS}/waypost-host.o")
set(arguments "")
if(NOT "${RUST_TARGET}" STREQUAL "")
  set(built "${BUILDS}/waypost-${RUST_TARGET}.o")
  set(arguments --target "${RUST_TARGET}")
endif()
execute_process(
  COMMAND "${CARGO}" rustc --quiet --locked --manifest-path "${CMAKE_CURRENT_LIST_DIR}/../Cargo.toml"
          --target-dir "${BUILDS}" --profile ${profile} ${arguments} -- "--emit=obj=${built}"
  RESULT_VARIABLE failed)
if(failed)
  message(FATAL_ERROR "cargo could not build waypost")
endif()
configure_file("${built}" "${OBJECT}" COPYONLY)
