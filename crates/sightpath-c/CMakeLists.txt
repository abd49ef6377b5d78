# Builds the shared library with Cargo, and installs it with its headers, a CMake package and a pkg-config file.
cmake_minimum_required(VERSION 3.16)

find_program(CARGO cargo)
if(NOT CARGO)
  message(FATAL_ERROR "cargo was not found; install Rust 1.95 or later")
endif()
execute_process(COMMAND ${CARGO} pkgid WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} OUTPUT_VARIABLE id)
string(REGEX MATCH "[#@]([0-9]+\\.[0-9]+\\.[0-9]+)" id "${id}")
project(Sightpath VERSION ${CMAKE_MATCH_1} LANGUAGES C)
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(SIGHTPATH_PROFILE release CACHE STRING "Cargo's profile: release or dev")
set(SIGHTPATH_FEATURES "" CACHE STRING "Further readers, with commas between: logs, worlds")
set(SIGHTPATH_TARGET "" CACHE STRING "Rust's target, for a cross build")
set(SIGHTPATH_TARGET_DIR ${CMAKE_CURRENT_BINARY_DIR}/target CACHE PATH "Where Cargo builds")

set(flags --profile ${SIGHTPATH_PROFILE} --features=${SIGHTPATH_FEATURES} --target-dir ${SIGHTPATH_TARGET_DIR})
if(SIGHTPATH_TARGET)
  list(APPEND flags --target ${SIGHTPATH_TARGET})
endif()
string(REGEX REPLACE "^dev$" "debug" folder ${SIGHTPATH_PROFILE})
set(library ${CMAKE_SHARED_LIBRARY_PREFIX}sightpath_c${CMAKE_SHARED_LIBRARY_SUFFIX})
set(built ${SIGHTPATH_TARGET_DIR}/${SIGHTPATH_TARGET}/${folder}/${library})
add_custom_target(sightpath_cargo ALL ${CARGO} build --lib ${flags}
  BYPRODUCTS ${built} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} VERBATIM)

# For a project that takes this one in with add_subdirectory.
add_library(Sightpath::sightpath SHARED IMPORTED GLOBAL)
set_target_properties(Sightpath::sightpath PROPERTIES
  IMPORTED_LOCATION ${built} INTERFACE_INCLUDE_DIRECTORIES ${CMAKE_CURRENT_SOURCE_DIR}/include)
add_dependencies(Sightpath::sightpath sightpath_cargo)

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/Sightpath)
configure_package_config_file(cmake/SightpathConfig.cmake.in SightpathConfig.cmake
  INSTALL_DESTINATION ${package} PATH_VARS CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(SightpathConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
# Paths count from the file's own folder, so that the installation can be moved.
file(RELATIVE_PATH to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/sightpath.pc.in sightpath.pc @ONLY)

install(PROGRAMS ${built} DESTINATION ${CMAKE_INSTALL_LIBDIR})
install(DIRECTORY include/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES ${PROJECT_BINARY_DIR}/SightpathConfig.cmake ${PROJECT_BINARY_DIR}/SightpathConfigVersion.cmake
  DESTINATION ${package})
install(FILES ${PROJECT_BINARY_DIR}/sightpath.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
