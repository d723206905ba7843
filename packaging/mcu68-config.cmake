# find_package(mcu68) gives mcu68::mcu68, the static library, and mcu68::shared.
include("${CMAKE_CURRENT_LIST_DIR}/mcu68-targets.cmake")
