file(GLOB sources CONFIGURE_DEPENDS */*.c)
list(FILTER sources EXCLUDE REGEX "/src/cli/[^/]*$")

# Both libraries are made of these. A test that needs internal names can link them directly.
add_library(mcu68_objects OBJECT ${sources})
target_include_directories(mcu68_objects PUBLIC ${PROJECT_SOURCE_DIR}/include PRIVATE .)
target_compile_definitions(mcu68_objects PRIVATE MCU68_VERSION="${PROJECT_VERSION}")
set_target_properties(mcu68_objects PROPERTIES C_VISIBILITY_PRESET hidden
  POSITION_INDEPENDENT_CODE ON)

# GCC would merge the interpreters' jumps into one, and pack their registers into vectors.
if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
  file(GLOB interpreters */*_fast.c */*_exact.c)
  set_source_files_properties(${interpreters} PROPERTIES
    COMPILE_OPTIONS "-fno-crossjumping;-fno-gcse;-fno-tree-vectorize")
endif()

include(${PROJECT_SOURCE_DIR}/packaging/seal.cmake)
seal_objects(mcu68_objects static_objects)
add_library(mcu68 STATIC ${static_objects})
add_library(mcu68::mcu68 ALIAS mcu68)

add_library(mcu68_shared SHARED $<TARGET_OBJECTS:mcu68_objects>)
add_library(mcu68::shared ALIAS mcu68_shared)
set_target_properties(mcu68_shared PROPERTIES OUTPUT_NAME mcu68 EXPORT_NAME shared
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  EXCLUDE_FROM_ALL $<NOT:$<BOOL:${MCU68_INSTALL}>>)

# The shared library stays in this folder, so that -Lbuild -lmcu68 finds the static one.
set_target_properties(mcu68 PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
foreach(library mcu68 mcu68_shared)
  add_dependencies(${library} mcu68_objects)
  set_target_properties(${library} PROPERTIES LINKER_LANGUAGE C)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
endforeach()
