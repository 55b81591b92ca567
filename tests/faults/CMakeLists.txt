# The linker sends the library's own calls to the allocator through the test.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_executable(faults_allocation allocation.c)
  target_link_libraries(faults_allocation PRIVATE unit_base)
  target_link_options(faults_allocation PRIVATE
                      LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)
  target_compile_definitions(faults_allocation PRIVATE EXAMPLES="${PROJECT_SOURCE_DIR}/examples")
  add_test(NAME faults_allocation COMMAND faults_allocation)
endif()
