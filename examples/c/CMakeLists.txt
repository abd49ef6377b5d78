# cmake -S examples/c -B build && cmake --build build && ctest --test-dir build
#
# It uses an installed Sightpath, which CMAKE_PREFIX_PATH may point to. Without one, it builds this checkout's.
cmake_minimum_required(VERSION 3.16)
project(SightpathExamples LANGUAGES C CXX)
include(CTest)

find_package(Sightpath QUIET)
if(NOT Sightpath_FOUND)
  add_subdirectory(../../crates/sightpath-c sightpath)
endif()

set(CMAKE_C_STANDARD 99)
set(CMAKE_CXX_STANDARD 17)
foreach(source plan.c online.cpp)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_compile_options(${name} PRIVATE -Wall -Wextra -Wpedantic)
  target_link_libraries(${name} PRIVATE Sightpath::sightpath m)
  add_test(NAME ${name} COMMAND ${name})
endforeach()
