# Files that go inside the executable; src/session/embedded.h finds them by name.
# A top-level folder lists its own in a contents.cmake.

function(embed name path)
  set_property(GLOBAL APPEND PROPERTY embedded_arguments ${name} ${path})
  set_property(GLOBAL APPEND PROPERTY embedded_paths ${path})
endfunction()

# Embeds the files that match the patterns, each under its path in the repository.
function(embed_sources)
  list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/)
  file(GLOB_RECURSE names CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${ARGN})
  foreach(name ${names})
    embed(${name} ${PROJECT_SOURCE_DIR}/${name})
  endforeach()
endfunction()

function(embedded_source variable)
  get_property(arguments GLOBAL PROPERTY embedded_arguments)
  get_property(paths GLOBAL PROPERTY embedded_paths)
  add_custom_command(OUTPUT ${GENERATED}/embedded_files.c
    COMMAND tool_embed ${GENERATED}/embedded_files.c ${arguments}
    DEPENDS tool_embed ${paths} VERBATIM)
  set(${variable} ${GENERATED}/embedded_files.c PARENT_SCOPE)
endfunction()
