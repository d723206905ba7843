add_test(NAME dap_install COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install ${CMAKE_CURRENT_BINARY_DIR})
set_tests_properties(dap_install PROPERTIES FIXTURES_SETUP dap_packages TIMEOUT 900)

add_test(NAME dap_adapter COMMAND node --test ${CMAKE_CURRENT_SOURCE_DIR}/adapter.test.js)
set_tests_properties(dap_adapter PROPERTIES FIXTURES_REQUIRED dap_packages TIMEOUT 900
  ENVIRONMENT "NODE_PATH=${CMAKE_CURRENT_BINARY_DIR}/node_modules;BUILD_DIR=${PROJECT_BINARY_DIR}")
