# An embedder's project. With -DREPOSITORY=URL it fetches mcu68; otherwise it finds it installed.
cmake_minimum_required(VERSION 3.21)
project(embedder C CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(mcu68 GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(mcu68)
else()
  find_package(mcu68 1.0 REQUIRED)
endif()

function(add_embedder name source library)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE ${library})
endfunction()

add_embedder(c_static ../test_embedder.c mcu68::mcu68)
add_embedder(c_shared ../test_embedder.c mcu68::shared)
add_embedder(cxx_static ../embedder.cpp mcu68::mcu68)
add_embedder(cxx_shared ../embedder.cpp mcu68::shared)
