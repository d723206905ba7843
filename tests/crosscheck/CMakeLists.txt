# The program behind ./run. It needs MAME's traces, so it is not one of the tests.
add_executable(crosscheck crosscheck.c program.c program6803.c program6805.c)
target_link_libraries(crosscheck PRIVATE m6805_helpers)
