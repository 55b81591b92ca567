# Each <folder>/test_<file>.c is a cmocka program: the target and test "test_<folder>_<file>".
# Any other .c file here is a helper that all of them may use.
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

file(GLOB_RECURSE helpers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.c)
set(programs ${helpers})
list(FILTER programs INCLUDE REGEX "/test_[^/]+$")
list(FILTER helpers EXCLUDE REGEX "/test_[^/]+$")

add_library(unit_base INTERFACE)
target_include_directories(unit_base INTERFACE .)
target_compile_definitions(unit_base INTERFACE DT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(unit_base INTERFACE daytype_internal PkgConfig::CMOCKA)
if(helpers)
  add_library(unit_helpers STATIC ${helpers})
  target_link_libraries(unit_helpers PUBLIC unit_base)
else()
  add_library(unit_helpers ALIAS unit_base)
endif()

foreach(source ${programs})
  string(REGEX REPLACE "^(.*)/test_(.*)\\.c$" "test_\\1_\\2" name ${source})
  string(REPLACE "/" "_" name ${name})
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE unit_helpers)
  add_test(NAME ${name} COMMAND ${name})
endforeach()
