cmake_minimum_required(VERSION 3.16)
project(ti980 VERSION 0.1.0 LANGUAGES C
  DESCRIPTION "A TI 980B emulator that runs Concurrent Pascal and Brinch Hansen's SOLO")

option(TI980_TESTS "Build the tests (needs cmocka and Python)" ON)
option(TI980_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(TI980_FUZZ "Also build the libFuzzer targets (needs clang)" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_FLAGS_RELEASE -O2)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Werror)
add_compile_definitions(_XOPEN_SOURCE=700)
include_directories(src ${CMAKE_BINARY_DIR}/generated)
if(TI980_SANITIZE)
  add_compile_options(-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()
if(TI980_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

find_package(PkgConfig REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(EDIT REQUIRED IMPORTED_TARGET libedit)
pkg_check_modules(NETTLE REQUIRED IMPORTED_TARGET nettle)

function(sources_of variable)
  list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/src/)
  list(TRANSFORM ARGN APPEND /*.c)
  file(GLOB files CONFIGURE_DEPENDS ${ARGN})
  set(${variable} ${files} PARENT_SCOPE)
endfunction()

# The core needs nothing that the build makes, so the build's own tools can use it.
sources_of(core_sources base cpu980b devices machine asm vm kernel solofs pascal)
add_library(ti980_core STATIC ${core_sources})
target_link_libraries(ti980_core PUBLIC ZLIB::ZLIB PkgConfig::NETTLE)
# Anonymous mappings are newer than the POSIX we ask for; without them there is no native core.
set_source_files_properties(src/cpu980b/translator.c PROPERTIES
  COMPILE_DEFINITIONS "_DEFAULT_SOURCE;_DARWIN_C_SOURCE")

# Each src/tools/NAME.c is a program that the build runs: the target tool_NAME.
sources_of(tool_sources tools)
foreach(source ${tool_sources})
  get_filename_component(name ${source} NAME_WE)
  add_executable(tool_${name} ${source})
  target_link_libraries(tool_${name} ti980_core)
  set_target_properties(tool_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY tools)
endforeach()

include(cmake/embed.cmake)
file(GLOB contents CONFIGURE_DEPENDS */contents.cmake)
foreach(list ${contents})
  include(${list})
endforeach()
embedded_source(embedded_source)

sources_of(front_sources host deck monitor)
add_library(ti980_front STATIC ${front_sources} ${embedded_source})
target_link_libraries(ti980_front PUBLIC ti980_core PkgConfig::EDIT)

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

include(packaging/install.cmake)

if(TI980_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
