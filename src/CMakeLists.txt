file(GLOB sources CONFIGURE_DEPENDS */*.c)
list(FILTER sources EXCLUDE REGEX "/src/cli/[^/]*$")

add_library(mcu68 STATIC ${sources})
add_library(mcu68::mcu68 ALIAS mcu68)
target_include_directories(mcu68 PUBLIC ${PROJECT_SOURCE_DIR}/include PRIVATE .)
target_compile_definitions(mcu68 PRIVATE MCU68_VERSION="${PROJECT_VERSION}")
set_target_properties(mcu68 PROPERTIES C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON
  ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# GCC would merge the interpreters' jumps into one, and pack their registers into vectors.
if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
  file(GLOB interpreters */*_fast.c */*_exact.c)
  set_source_files_properties(${interpreters} PROPERTIES
    COMPILE_OPTIONS "-fno-crossjumping;-fno-gcse;-fno-tree-vectorize")
endif()
