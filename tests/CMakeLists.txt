file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
file(GLOB unit_tests CONFIGURE_DEPENDS unit/test_*.c)
set(unit_folder unit)
if(TI980_ENGINE_ONLY)
  include(cross/engine_tests.cmake)
else()
  pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
  set(tested_libraries ti980_front PkgConfig::CMOCKA)
endif()

add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_compile_definitions(test_support PUBLIC SOURCE_ROOT="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC ${tested_libraries})

# A file whose tests were all skipped, as for want of the originals or of simh, exits with 77.
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} test_support)
  string(REPLACE test_ ${unit_folder}/ label ${name})
  add_test(NAME ${label} COMMAND ${name})
  set_tests_properties(${label} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)
endforeach()

# The same run of Encore must come out the same on every machine.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_executable(encore_run cross/encore_run.c)
target_link_libraries(encore_run ti980_engine)
if(CMAKE_CROSSCOMPILING)
  add_test(NAME ${unit_folder}/same_run
    COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/cross/same_run.py ${TI980_NATIVE}
      ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:encore_run>)
endif()

include(cores/cores.cmake OPTIONAL)
if(TI980_ENGINE_ONLY)
  return()
endif()

file(GLOB end_to_end_tests CONFIGURE_DEPENDS e2e/test_*.py)
foreach(source ${end_to_end_tests})
  get_filename_component(name ${source} NAME_WE)
  string(REPLACE test_ e2e/ label ${name})
  add_test(NAME ${label} COMMAND Python3::Interpreter -B ${source})
  set_tests_properties(${label} PROPERTIES
    ENVIRONMENT TI980=$<TARGET_FILE:ti980> SKIP_RETURN_CODE 77 TIMEOUT 300)
endforeach()

# Without libFuzzer the targets are still compiled, so that they are checked like all other C.
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*.c)
if(TI980_FUZZ)
  foreach(source ${fuzz_sources})
    get_filename_component(name ${source} NAME_WE)
    add_executable(fuzz_${name} ${source})
    target_link_libraries(fuzz_${name} ti980_front -fsanitize=fuzzer)
  endforeach()
else()
  add_library(fuzz_targets OBJECT ${fuzz_sources})
endif()
