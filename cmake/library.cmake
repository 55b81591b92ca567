# libdaytype: one set of objects, archived as daytype_static and linked as daytype_shared.
find_package(Threads REQUIRED)
find_package(PkgConfig)

set(DAYTYPE_MODULES libzip zlib libxxhash libmd uchardet)
if(DAYTYPE_ISAL AND PKG_CONFIG_FOUND)
  pkg_check_modules(ISAL libisal)
endif()
if(DAYTYPE_ISAL AND ISAL_FOUND)
  list(APPEND DAYTYPE_MODULES libisal)
  add_compile_definitions(DT_HAVE_ISAL)
endif()
if(PKG_CONFIG_FOUND)
  pkg_check_modules(DAYTYPE_DEPS IMPORTED_TARGET ${DAYTYPE_MODULES})
endif()
if(NOT DAYTYPE_DEPS_FOUND)
  message(FATAL_ERROR
    "daytype needs pkg-config, libzip, zlib, xxHash, libmd and uchardet, and is faster with ISA-L:\n"
    "  apt-get install pkg-config libzip-dev libxxhash-dev libmd-dev libuchardet-dev libisal-dev\n"
    "  dnf install pkgconf libzip-devel xxhash-devel libmd-devel uchardet-devel isa-l-devel\n"
    "  brew install pkgconf libzip xxhash libmd uchardet isa-l")
endif()

set(DAYTYPE_SYSTEM_LIBRARIES m)
find_package(Iconv REQUIRED)
if(NOT Iconv_IS_BUILT_IN)
  list(APPEND DAYTYPE_SYSTEM_LIBRARIES iconv)
endif()
set(dependencies PkgConfig::DAYTYPE_DEPS Threads::Threads ${DAYTYPE_SYSTEM_LIBRARIES})

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/*.c)
add_library(daytype_objects OBJECT ${library_sources})
target_include_directories(daytype_objects PRIVATE include src)
target_link_libraries(daytype_objects PRIVATE ${dependencies})

add_library(daytype_static STATIC $<TARGET_OBJECTS:daytype_objects>)
add_library(daytype_shared SHARED $<TARGET_OBJECTS:daytype_objects>)
set_target_properties(daytype_shared PROPERTIES VERSION ${PROJECT_VERSION}
                                                SOVERSION ${PROJECT_VERSION_MAJOR})
foreach(kind static shared)
  set_target_properties(daytype_${kind} PROPERTIES OUTPUT_NAME daytype EXPORT_NAME ${kind})
  target_include_directories(daytype_${kind} INTERFACE
                             $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(daytype_${kind} PRIVATE ${dependencies})
  add_library(daytype::${kind} ALIAS daytype_${kind})
endforeach()

# For tests and fuzzers, which also see the private headers.
add_library(daytype_internal INTERFACE)
target_include_directories(daytype_internal INTERFACE src)
target_link_libraries(daytype_internal INTERFACE daytype_static ${dependencies})
