# The compiled core: TI programs, translated to C by tool_translate.

# Makes a library of the object files given after `parts`. `name` is its list of programs in C.
function(add_compiled_library library name parts)
  set(folder ${CMAKE_BINARY_DIR}/compiled)
  file(MAKE_DIRECTORY ${folder})
  set(sources ${folder}/${name}.c)
  foreach(part RANGE 1 ${parts})
    list(APPEND sources ${folder}/${name}_privileged_${part}.c ${folder}/${name}_user_${part}.c)
  endforeach()
  add_custom_command(OUTPUT ${sources}
    COMMAND tool_translate ${folder} ${name} ${parts} ${ARGN}
    DEPENDS tool_translate ${ARGN} VERBATIM)
  add_library(${library} STATIC ${sources})
  # This C folds away to a fraction of its size, but only if it is optimised and not instrumented.
  target_compile_options(${library} PRIVATE
    -O2 -g0 -fno-sanitize=all -fno-asynchronous-unwind-tables ${scalar_options})
  # The first copies what follows a skip, so that each path's time is a constant. The second stops
  # gcc from keeping addresses in registers, of which it has too few.
  if(CMAKE_C_COMPILER_ID STREQUAL GNU)
    target_compile_options(${library} PRIVATE -ftracer -fno-tree-slsr)
  endif()
  if(TI980_FUZZ)
    target_compile_options(${library} PRIVATE -fno-sanitize=fuzzer-no-link)
  endif()
endfunction()

add_compiled_library(ti980_compiled compiled_firmware 2
  ${GENERATED}/virtual_machine.obj ${GENERATED}/scheduled_machine.obj)
