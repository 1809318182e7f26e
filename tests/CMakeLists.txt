pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_compile_definitions(test_support PUBLIC SOURCE_ROOT="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC ti980_front PkgConfig::CMOCKA)

file(GLOB unit_tests CONFIGURE_DEPENDS unit/test_*.c)
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} test_support)
  string(REPLACE test_ unit/ label ${name})
  add_test(NAME ${label} COMMAND ${name})
  set_tests_properties(${label} PROPERTIES TIMEOUT 300)
endforeach()

# A file whose tests were all skipped, for want of the originals or of simh, exits with 77.
file(GLOB end_to_end_tests CONFIGURE_DEPENDS e2e/test_*.py)
foreach(source ${end_to_end_tests})
  get_filename_component(name ${source} NAME_WE)
  string(REPLACE test_ e2e/ label ${name})
  add_test(NAME ${label} COMMAND Python3::Interpreter -B ${source})
  set_tests_properties(${label} PROPERTIES
    ENVIRONMENT TI980=$<TARGET_FILE:ti980> SKIP_RETURN_CODE 77 TIMEOUT 300)
endforeach()
