# The target `generated`: the build's own tools, and what they make in the folder GENERATED.
# A build for another machine takes both from the build that TI980_NATIVE names.

# Each src/tools/NAME.c is a program that the build runs: the target tool_NAME.
sources_of(tool_sources tools)
foreach(source ${tool_sources})
  get_filename_component(name ${source} NAME_WE)
  if(TI980_NATIVE)
    add_executable(tool_${name} IMPORTED)
    set_target_properties(tool_${name} PROPERTIES
      IMPORTED_LOCATION ${TI980_NATIVE}/tools/tool_${name})
  else()
    add_executable(tool_${name} ${source})
    target_link_libraries(tool_${name} ti980_core)
    set_target_properties(tool_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY tools)
    list(APPEND tools tool_${name})
  endif()
endforeach()

if(TI980_NATIVE)
  set(GENERATED ${TI980_NATIVE}/generated)
  add_custom_target(generated)
  return()
endif()

set(GENERATED ${CMAKE_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${GENERATED})
include(cmake/embed.cmake)
file(GLOB contents CONFIGURE_DEPENDS */contents.cmake)
foreach(list ${contents})
  include(${list})
endforeach()
embedded_source(embedded_source)
add_custom_target(generated DEPENDS ${embedded_source} ${tools})
