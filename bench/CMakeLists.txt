file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(mcu68_bench ${sources})
target_compile_definitions(mcu68_bench PRIVATE _GNU_SOURCE SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  PROGRAM="$<TARGET_FILE:mcu68_program>")
target_link_libraries(mcu68_bench PRIVATE mcu68::mcu68)
add_dependencies(mcu68_bench mcu68_program)
set_target_properties(mcu68_bench PROPERTIES EXCLUDE_FROM_ALL ON)
