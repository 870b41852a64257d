# Sets `result` to Rust's name for what the C compiler builds for, going by its predefined macros.
function(waypost_rust_target result)
  # Toolchain files name the CPU in the flags, and projects often in the directory's options.
  separate_arguments(flags NATIVE_COMMAND "${CMAKE_C_FLAGS}")
  get_directory_property(options COMPILE_OPTIONS)
  list(FILTER options INCLUDE REGEX "^-m")
  if(CMAKE_C_COMPILER_TARGET AND CMAKE_C_COMPILER_ID MATCHES "Clang")
    list(APPEND flags "--target=${CMAKE_C_COMPILER_TARGET}")
  endif()
  file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/empty.c" "")
  execute_process(
    COMMAND "${CMAKE_C_COMPILER}" ${flags} ${options} -dM -E "${CMAKE_CURRENT_BINARY_DIR}/empty.c"
    OUTPUT_VARIABLE macros ERROR_QUIET)

  set(abi eabi)
  if(macros MATCHES "__ARM_PCS_VFP")
    set(abi eabihf)
  endif()
  if(macros MATCHES "__ARM_ARCH_6M__")
    set(target thumbv6m-none-eabi)
  elseif(macros MATCHES "__ARM_ARCH_7M__")
    set(target thumbv7m-none-eabi)
  elseif(macros MATCHES "__ARM_ARCH_7EM__")
    set(target thumbv7em-none-${abi})
  elseif(macros MATCHES "__ARM_ARCH_8M_MAIN__")
    set(target thumbv8m.main-none-${abi})
  elseif(macros MATCHES "__riscv_xlen 32" AND macros MATCHES "__riscv_float_abi_soft"
         AND macros MATCHES "__riscv_mul" AND macros MATCHES "__riscv_compressed")
    set(target riscv32imc-unknown-none-elf)
  else()
    message(FATAL_ERROR "waypost cannot tell the CPU from the C flags. Put -mcpu or -march in "
      "CMAKE_C_FLAGS, or set WAYPOST_RUST_TARGET to a name from `rustup target list`.")
  endif()
  message(STATUS "waypost builds for ${target}")
  set(${result} "${target}" PARENT_SCOPE)
endfunction()
