# The command, and the man page and completions that follow from its declarations.
file(GLOB command_sources CONFIGURE_DEPENDS commands/*.c)
set(command_declarations "")
set(command_addresses "")
foreach(source ${command_sources})
  get_filename_component(name ${source} NAME_WE)
  string(APPEND command_declarations "extern const cli_command cli_${name}_command;\n")
  string(APPEND command_addresses "    &cli_${name}_command,\n")
endforeach()
configure_file(command_list.c.in command_list.c @ONLY)

add_library(daytype_commands OBJECT ${command_sources} ${CMAKE_CURRENT_BINARY_DIR}/command_list.c
                                    catalog.c flags.c)
target_include_directories(daytype_commands PUBLIC .)
target_link_libraries(daytype_commands PUBLIC daytype_static)

add_executable(daytype main.c heap.c help.c lookup.c message.c parse.c progress.c run.c
                       settings.c signals.c suggest.c terminal.c)
target_link_libraries(daytype PRIVATE daytype_commands)

# A wheel has its own layout.
if(SKBUILD)
  return()
endif()
install(TARGETS daytype)
if(DAYTYPE_STATIC_UCHARDET AND NOT DAYTYPE_SANITIZE)
  include(../cmake/quick_start.cmake)
endif()

if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  message(STATUS "No emulator for the target: leaving out the man page and completions")
  return()
endif()
add_executable(daytype_manual manual/main.c manual/man.c manual/completions.c)
set_target_properties(daytype_manual PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(daytype_manual PRIVATE daytype_commands)

set(manual_files daytype.1 daytype.bash _daytype daytype.fish)
add_custom_command(OUTPUT ${manual_files} COMMAND daytype_manual DEPENDS daytype_manual
                   COMMENT "Writing the man page and completions")
add_custom_target(manual ALL DEPENDS ${manual_files})

set(made ${CMAKE_CURRENT_BINARY_DIR})
install(FILES ${made}/daytype.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${made}/daytype.bash RENAME daytype
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES ${made}/_daytype DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
install(FILES ${made}/daytype.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
