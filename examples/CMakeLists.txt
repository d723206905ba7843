add_executable(embed embed.c)
target_link_libraries(embed PRIVATE mcu68::mcu68)

file(GLOB sources CONFIGURE_DEPENDS *.asm)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_custom_command(OUTPUT ${name}.bin DEPENDS ${source} dual.inc COMMENT ""
    COMMAND dasm ${source} -I${CMAKE_CURRENT_SOURCE_DIR} -f3 -o${name}.bin >${name}.log)
  list(APPEND images ${name}.bin)
endforeach()
add_custom_target(firmware ALL DEPENDS ${images})
file(COPY boards DESTINATION .)
