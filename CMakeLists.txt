cmake_minimum_required(VERSION 3.21)

# The public header is the one place that states the version.
file(STRINGS include/daytype.h version_line REGEX "^#define DT_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(daytype VERSION ${version} LANGUAGES C
        DESCRIPTION "Finds and compares the recurring timetables of GTFS feeds")

option(DAYTYPE_ISAL "Inflate with ISA-L where it is installed" ON)
option(DAYTYPE_STATIC_UCHARDET "Link uchardet into the command, which then starts sooner" ON)
option(DAYTYPE_WERROR "Treat compiler warnings as errors" OFF)
option(DAYTYPE_TESTS "Build the C tests (needs cmocka)" OFF)
option(DAYTYPE_FUZZ "Build the fuzzers (needs clang)" OFF)
set(DAYTYPE_SANITIZE "" CACHE STRING "Sanitizers: 'address,undefined' or 'thread'")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(GNUInstallDirs)
include(cmake/compiler.cmake)
include(cmake/library.cmake)
include(cmake/embed.cmake)

add_subdirectory(cli)

# A wheel has its own layout, and no use for headers or package files.
if(NOT SKBUILD)
  include(cmake/install.cmake)
endif()
include(cmake/python.cmake)

if(DAYTYPE_TESTS)
  enable_testing()
  add_subdirectory(tests/unit)
  add_subdirectory(tests/faults)
endif()
if(DAYTYPE_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
