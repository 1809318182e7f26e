# The library is part of the compiler, which the build's own tools need. So it is turned into C
# here, with no tool: src/pascal/library.c includes the result.
file(GLOB library_units CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.pas)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${library_units})
set(library_table "")
foreach(unit ${library_units})
  get_filename_component(name ${unit} NAME_WE)
  file(READ ${unit} bytes HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
  string(APPEND library_table "{\"${name}\", (const char[]){${bytes}0}},\n")
endforeach()
file(GENERATE OUTPUT ${CMAKE_BINARY_DIR}/generated/pascal/library_units.h
  CONTENT "${library_table}")
