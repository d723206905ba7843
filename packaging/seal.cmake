# Hidden visibility keeps internal names out of a shared library, but not out of a static one, where
# they would clash with an embedder's. So the objects are joined into one, and those names made local.

# seal_objects(TARGET RESULT): sets RESULT to what a static library of TARGET should be made of. That
# is the plain objects if the toolchain cannot seal them.
function(seal_objects target result)
  set(${result} $<TARGET_OBJECTS:${target}> PARENT_SCOPE)

  # Objects for link-time optimisation hold no code yet, and instrumented ones bring in a runtime.
  string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
  if(CMAKE_CROSSCOMPILING OR CMAKE_CONFIGURATION_TYPES OR NOT CMAKE_OBJCOPY
      OR CMAKE_INTERPROCEDURAL_OPTIMIZATION OR CMAKE_INTERPROCEDURAL_OPTIMIZATION_${type})
    return()
  endif()
  get_directory_property(options COMPILE_OPTIONS)
  if("${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_${type}} ${options}" MATCHES
      "-flto|-fsanitize|-fprofile|-coverage")
    return()
  endif()

  # Section groups are dissolved, or the last link could discard one that a local name points into.
  separate_arguments(flags NATIVE_COMMAND "${CMAKE_C_COMPILER_ARG1} ${CMAKE_C_FLAGS}")
  set(join ${CMAKE_C_COMPILER} ${flags} -w -r -nostdlib -Wl,--force-group-allocation)
  set(localize ${CMAKE_OBJCOPY} --localize-hidden)

  set(probe ${CMAKE_CURRENT_BINARY_DIR}/seal_probe)
  file(WRITE ${probe}.c "int probe;\n")
  execute_process(COMMAND ${join} -o ${probe}.o ${probe}.c
    RESULT_VARIABLE join_failed OUTPUT_QUIET ERROR_QUIET)
  execute_process(COMMAND ${localize} ${probe}.o
    RESULT_VARIABLE localize_failed OUTPUT_QUIET ERROR_QUIET)
  if(join_failed OR localize_failed)
    message(STATUS "This toolchain leaves mcu68's internal names visible in the static library")
    return()
  endif()

  set(sealed ${CMAKE_CURRENT_BINARY_DIR}/mcu68.o)
  add_custom_command(OUTPUT ${sealed}
    COMMAND ${join} -o ${sealed}.joined $<TARGET_OBJECTS:${target}>
    COMMAND ${localize} ${sealed}.joined ${sealed}
    DEPENDS $<TARGET_OBJECTS:${target}>
    COMMENT "Sealing the static library" COMMAND_EXPAND_LISTS VERBATIM)
  set(${result} ${sealed} PARENT_SCOPE)
endfunction()
