# The libraries, the header, and the files by which pkg-config and CMake find them.
include(CMakePackageConfigHelpers)

install(TARGETS daytype_static daytype_shared EXPORT daytype-targets)
install(FILES include/daytype.h TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)

list(JOIN DAYTYPE_MODULES " " modules)
list(JOIN DAYTYPE_SYSTEM_LIBRARIES " -l" system_libraries)

# Paths are relative to the .pc file, so that an installed tree can be moved.
set(pkgconfig_dir ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
file(RELATIVE_PATH relative_includedir ${pkgconfig_dir} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/daytype.pc.in daytype.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/daytype.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/daytype)
configure_file(cmake/daytype-config.cmake.in daytype-config.cmake @ONLY)
write_basic_package_version_file(daytype-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT daytype-targets NAMESPACE daytype:: DESTINATION ${package_dir})
install(FILES ${PROJECT_BINARY_DIR}/daytype-config.cmake
              ${PROJECT_BINARY_DIR}/daytype-config-version.cmake DESTINATION ${package_dir})
