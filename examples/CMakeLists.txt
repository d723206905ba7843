add_executable(embed embed.c)
target_link_libraries(embed PRIVATE mcu68::mcu68)
add_subdirectory(${PROJECT_SOURCE_DIR}/bench ${PROJECT_BINARY_DIR}/bench)
