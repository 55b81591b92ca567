cmake_minimum_required(VERSION 3.21)
project(list_daytypes LANGUAGES C)

find_package(daytype 0.1 REQUIRED)

add_executable(list_daytypes list_daytypes.c)
target_link_libraries(list_daytypes PRIVATE daytype::shared)

add_executable(list_daytypes_static list_daytypes.c)
target_link_libraries(list_daytypes_static PRIVATE daytype::static)
