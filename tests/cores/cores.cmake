# What the comparisons of the cores need beyond a unit test's usual means.

# Random programs go through the same tool as the firmware.
if(TI980_NATIVE)
  set(body_folder ${TI980_NATIVE}/tests)
else()
  set(body_folder ${CMAKE_CURRENT_BINARY_DIR})
endif()
set(bodies "")
foreach(number RANGE 47)
  list(APPEND bodies ${body_folder}/body_${number}.obj)
endforeach()
if(NOT TI980_NATIVE)
  add_executable(write_bodies cores/write_bodies.c cores/random_code.c)
  target_link_libraries(write_bodies test_support)
  add_custom_command(OUTPUT ${bodies} COMMAND write_bodies ${bodies} DEPENDS write_bodies VERBATIM)
endif()
add_compiled_library(compiled_bodies compiled_bodies 1 ${bodies})
target_sources(test_cpu_cores PRIVATE cores/random_code.c)
target_link_libraries(test_cpu_cores compiled_bodies)

# A program in WebAssembly cannot see the environment, so the shell finds the originals for it.
add_executable(solo_on_each_core cores/solo_on_each_core.c)
target_link_libraries(solo_on_each_core test_support)
add_test(NAME ${unit_folder}/cpu_cores_solo
  COMMAND sh -c [[exec "$@" "${XDG_DATA_HOME:-$HOME/.local/share}/ti980/originals/solo.dsk"]] sh
    ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:solo_on_each_core>)
set_tests_properties(${unit_folder}/cpu_cores_solo PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)
