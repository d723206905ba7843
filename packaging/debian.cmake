# Run by CPack on the staged files: Debian wants man pages compressed, and a file called copyright.
set(share ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share)
if(EXISTS ${share}/man/man1/mcu68.1)
  execute_process(COMMAND gzip -9n ${share}/man/man1/mcu68.1 COMMAND_ERROR_IS_FATAL ANY)
endif()
file(CREATE_LINK LICENSE ${share}/doc/mcu68/copyright SYMBOLIC)
