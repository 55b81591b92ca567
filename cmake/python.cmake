# The Python package. A wheel gets it installed; an ordinary build lays it out in <build>/python,
# with links to the sources, so that it can be imported from there.
option(DAYTYPE_PYTHON "Build the Python package where Python's headers are installed" ON)

# An instrumented module cannot be loaded by an ordinary interpreter.
if(NOT SKBUILD AND (NOT DAYTYPE_PYTHON OR NOT PROJECT_IS_TOP_LEVEL OR DAYTYPE_SANITIZE
                    OR DAYTYPE_FUZZ OR CMAKE_CROSSCOMPILING))
  return()
endif()

find_package(Python 3.11 QUIET COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND AND SKBUILD)
  message(FATAL_ERROR "daytype needs the headers of Python 3.11 or later. Install them with\n"
                      "  apt-get install python3-dev    (Debian, Ubuntu)\n"
                      "  dnf install python3-devel      (Fedora)")
elseif(NOT Python_FOUND)
  message(STATUS "No headers of Python 3.11 or later: leaving out the Python package")
  return()
endif()

set(package_source ${PROJECT_SOURCE_DIR}/python)
set(package_build ${PROJECT_BINARY_DIR}/python)

file(GLOB binding_sources CONFIGURE_DEPENDS ${package_source}/src/*.c)
Python_add_library(daytype_python MODULE ${binding_sources})
target_compile_definitions(daytype_python PRIVATE Py_LIMITED_API=0x030B0000)
target_link_libraries(daytype_python PRIVATE daytype_static)
set_target_properties(daytype_python PROPERTIES OUTPUT_NAME _core SUFFIX .abi3.so
                                                LIBRARY_OUTPUT_DIRECTORY ${package_build}/daytype)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # Keeps the module's copy of the library apart from any other in the process.
  target_link_options(daytype_python PRIVATE LINKER:--exclude-libs,ALL)
endif()

if(SKBUILD)
  install(TARGETS daytype_python DESTINATION daytype COMPONENT python)
  install(TARGETS daytype DESTINATION daytype/bin COMPONENT python)
  install(FILES ${package_source}/_daytype_command.py DESTINATION . COMPONENT python)
  return()
endif()

file(GLOB package_files CONFIGURE_DEPENDS RELATIVE ${package_source} ${package_source}/*.py
     ${package_source}/daytype/*.py ${package_source}/daytype/*.pyi
     ${package_source}/daytype/py.typed)
file(MAKE_DIRECTORY ${package_build}/daytype/bin)
foreach(file ${package_files})
  file(CREATE_LINK ${package_source}/${file} ${package_build}/${file} SYMBOLIC)
endforeach()
file(CREATE_LINK ${PROJECT_BINARY_DIR}/daytype ${package_build}/daytype/bin/daytype SYMBOLIC)
