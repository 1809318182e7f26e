# The ti980 program: the engine under a POSIX front end.

find_package(PkgConfig REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(EDIT REQUIRED IMPORTED_TARGET libedit)
pkg_check_modules(NETTLE REQUIRED IMPORTED_TARGET nettle)

sources_of(front_sources host)
add_library(ti980_front STATIC ${front_sources})
target_link_libraries(ti980_front PUBLIC ti980_engine ZLIB::ZLIB PkgConfig::NETTLE PkgConfig::EDIT)

# Each src/cli/command_NAME.c is a subcommand.
sources_of(cli_sources cli)
set(command_list "")
foreach(source ${cli_sources})
  if(source MATCHES "/command_([a-z]+)\\.c$")
    string(APPEND command_list " X(${CMAKE_MATCH_1})")
  endif()
endforeach()
configure_file(cmake/config.h.in generated/config.h)
list(FILTER cli_sources EXCLUDE REGEX "/main\\.c$")
add_library(ti980_commands STATIC ${cli_sources})
target_link_libraries(ti980_commands PUBLIC ti980_front)
add_executable(ti980 src/cli/main.c)
target_link_libraries(ti980 ti980_commands)

# The manual page is written by a program that holds the commands, and so cannot be cross-built.
if(TI980_NATIVE)
  install(TARGETS ti980)
else()
  include(packaging/install.cmake)
endif()
