cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(DEFINED REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(eglr GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  set(EGLR_UNITY_BUILD ON)  # only to shorten the test
  FetchContent_MakeAvailable(eglr)
else()
  find_package(eglr ${WANTED_VERSION} REQUIRED)
  add_subdirectory(plugin)
endif()

file(GLOB programs *.cpp)
foreach(program IN LISTS programs)
  cmake_path(GET program STEM name)
  add_executable(${name} ${program})
  target_link_libraries(${name} PRIVATE eglr::eglr)
endforeach()
