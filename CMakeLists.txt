cmake_minimum_required(VERSION 3.21)
project(mcu68 VERSION 1.0.0 LANGUAGES C
  DESCRIPTION "Emulator and development kit for 6801 and 6805 microcontrollers")

# Inside another project only the library is built, and it needs nothing but libc.
option(MCU68_PROGRAM "Build the mcu68 program" ${PROJECT_IS_TOP_LEVEL})
option(MCU68_INSTALL "Give rules to install and package" ${PROJECT_IS_TOP_LEVEL})
option(MCU68_TESTS "Build the tests" OFF)
option(MCU68_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes
    -Wmissing-prototypes -Wwrite-strings -Wundef -Wvla $<$<BOOL:${MCU68_WERROR}>:-Werror>)
endif()

add_subdirectory(src)
if(MCU68_PROGRAM)
  add_subdirectory(src/cli)
  add_subdirectory(examples)
  add_subdirectory(bench)
endif()
if(MCU68_INSTALL)
  add_subdirectory(packaging)
endif()
if(MCU68_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(MCU68_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
