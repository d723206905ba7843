# Each fuzz_NAME.c is a libFuzzer target; ./run builds and runs them. A build of the tests only
# compiles them.
file(GLOB targets CONFIGURE_DEPENDS fuzz_*.c)
set(helpers exercise.c files.c)

add_library(fuzz_settings INTERFACE)
target_include_directories(fuzz_settings INTERFACE ..
  ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(fuzz_settings INTERFACE _GNU_SOURCE)
target_link_libraries(fuzz_settings INTERFACE PkgConfig::PROGRAM_LIBRARIES)

if(NOT MCU68_FUZZ)
  add_library(fuzz_sources OBJECT ${targets} ${helpers})
  target_link_libraries(fuzz_sources PRIVATE fuzz_settings)
  return()
endif()

# The targets get a copy of the library in which files.c stands in for fopen.
add_custom_command(OUTPUT confined.a DEPENDS mcu68 COMMAND ${CMAKE_OBJCOPY}
  --redefine-sym fopen=open_offered_file $<TARGET_FILE:mcu68> confined.a)

add_library(fuzz_program STATIC
  "$<FILTER:$<TARGET_OBJECTS:mcu68_program>,EXCLUDE,/main[.]c[.]o$>" confined.a)
set_target_properties(fuzz_program PROPERTIES LINKER_LANGUAGE C)
add_dependencies(fuzz_program mcu68_program)
target_link_libraries(fuzz_program PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/confined.a fuzz_settings)

add_library(fuzz_helpers OBJECT ${helpers})
target_link_libraries(fuzz_helpers PUBLIC fuzz_program)

foreach(source IN LISTS targets)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE fuzz_helpers)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
endforeach()
