# The engine as the page's worker calls it. Any build compiles these files, so that they are checked;
# only emscripten's links them, as engine.js and engine.wasm.
file(GLOB page_sources CONFIGURE_DEPENDS *.c)
add_library(page_exports OBJECT ${page_sources})
add_dependencies(page_exports generated)

if(EMSCRIPTEN)
  add_executable(page_engine $<TARGET_OBJECTS:page_exports>)
  target_link_libraries(page_engine ti980_engine)
  set_target_properties(page_engine PROPERTIES OUTPUT_NAME engine)
  target_link_options(page_engine PRIVATE --no-entry -sMODULARIZE -sENVIRONMENT=worker -sFILESYSTEM=0
    -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=64MB -sTOTAL_STACK=8MB -sDYNAMIC_EXECUTION=0
    -sEXPORTED_FUNCTIONS=_malloc,_free)
endif()
