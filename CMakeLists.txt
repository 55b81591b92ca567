cmake_minimum_required(VERSION 3.20)
project(daytype VERSION 0.1.0 LANGUAGES C)

set(CMAKE_C_STANDARD 17)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(DEPS REQUIRED IMPORTED_TARGET libzip libxxhash libmd uchardet)
pkg_check_modules(ISAL IMPORTED_TARGET libisal)

# Contraction would move points across H3 cell borders and change results between processors.
add_compile_options(-ffp-contract=off -Wall -Wextra -Wpedantic -Wconversion -Wshadow
                    -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla)
add_compile_definitions(_GNU_SOURCE _FILE_OFFSET_BITS=64)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
add_library(daytype_static STATIC ${library_sources})
target_include_directories(daytype_static PUBLIC include PRIVATE src)
target_link_libraries(daytype_static PRIVATE PkgConfig::DEPS Threads::Threads m)
if(ISAL_FOUND)
  target_compile_definitions(daytype_static PRIVATE DT_HAVE_ISAL)
  target_link_libraries(daytype_static PRIVATE PkgConfig::ISAL)
endif()

file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS cli/*.c)
if(command_sources)
  add_executable(daytype ${command_sources})
  target_link_libraries(daytype PRIVATE daytype_static)
endif()
