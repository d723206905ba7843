add_executable(embed embed.c)
target_link_libraries(embed PRIVATE mcu68::mcu68)
