# Few feeds need uchardet, but loading it and the C++ runtime takes a millisecond of every run. So
# where both come as archives, the command takes the little it needs from those.
include(CheckCSourceCompiles)

find_library(UCHARDET_ARCHIVE libuchardet.a HINTS ${DAYTYPE_DEPS_LIBRARY_DIRS})
if(NOT UCHARDET_ARCHIVE)
  return()
endif()
set(archives ${UCHARDET_ARCHIVE} -l:libstdc++.a -static-libgcc -Wl,--as-needed)
set(CMAKE_REQUIRED_LIBRARIES ${archives})
check_c_source_compiles("void *uchardet_new(void); int main(void) { return !uchardet_new(); }"
                        UCHARDET_LINKS_STATICALLY)
unset(CMAKE_REQUIRED_LIBRARIES)
if(UCHARDET_LINKS_STATICALLY)
  target_link_libraries(daytype PRIVATE daytype_static ${archives})
endif()
