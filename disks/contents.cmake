embed_sources(disks/originals.txt)

# Encore's disk is embedded as encore.sectors, and each program's debug information as
# encore/NAME.dbg. The system comes first.
file(GLOB encore_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
  disks/encore/commands/*.pas disks/encore/drivers/*.pas disks/examples/*.pas
  disks/encore/help/*.txt disks/encore/*.txt)
list(PREPEND encore_files disks/encore/system/encore.pas)
file(GLOB_RECURSE encore_sources CONFIGURE_DEPENDS disks/encore/* disks/examples/*)

set(encore_outputs ${GENERATED}/encore/encore.sectors)
embed(encore.sectors ${encore_outputs})
foreach(source ${encore_files})
  if(source MATCHES "([^/]+)\\.pas$")
    list(APPEND encore_outputs ${GENERATED}/encore/${CMAKE_MATCH_1}.dbg)
    embed(encore/${CMAKE_MATCH_1}.dbg ${GENERATED}/encore/${CMAKE_MATCH_1}.dbg)
  endif()
endforeach()
add_custom_command(OUTPUT ${encore_outputs}
  COMMAND tool_encore_disk ${GENERATED}/encore ${encore_files}
  DEPENDS tool_encore_disk ${encore_sources}
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} VERBATIM)
