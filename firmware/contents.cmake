# Each firmware/NAME.asm is a program, embedded as NAME.obj; its listing is generated/NAME.lst.
# The sources are embedded too, for the monitor to show.
file(GLOB firmware_programs CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} firmware/*.asm)
file(GLOB_RECURSE firmware_sources CONFIGURE_DEPENDS firmware/*.asm)
foreach(program ${firmware_programs})
  get_filename_component(name ${program} NAME_WE)
  add_custom_command(OUTPUT ${GENERATED}/${name}.obj
    COMMAND tool_assemble ${program} ${GENERATED}/${name}.obj ${GENERATED}/${name}.lst
    DEPENDS tool_assemble ${firmware_sources}
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} VERBATIM)
  embed(${name}.obj ${GENERATED}/${name}.obj)
endforeach()
embed_sources(firmware/*.asm)
