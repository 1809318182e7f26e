# `cmake --install`, and a .deb from `cpack`.
include(GNUInstallDirs)

add_executable(tool_describe packaging/describe.c)
target_link_libraries(tool_describe ti980_commands)
set_target_properties(tool_describe PROPERTIES RUNTIME_OUTPUT_DIRECTORY tools)
foreach(name ti980.1 ti980.bash)
  add_custom_command(OUTPUT ${GENERATED}/${name}
    COMMAND tool_describe ${PROJECT_SOURCE_DIR}/packaging/${name}.in ${GENERATED}/${name}
    DEPENDS tool_describe packaging/${name}.in VERBATIM)
endforeach()
add_custom_target(manual ALL DEPENDS ${GENERATED}/ti980.1 ${GENERATED}/ti980.bash)

install(TARGETS ti980)
install(FILES ${GENERATED}/ti980.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${GENERATED}/ti980.bash RENAME ti980
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs examples library DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY disks/examples DESTINATION ${CMAKE_INSTALL_DOCDIR}/disks)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The ti980 contributors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY ${PROJECT_DESCRIPTION})
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "An instruction-level Texas Instruments 980B with a Concurrent Pascal kernel,\n\
an assembler, a Pascal compiler, a monitor and a small operating system.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION otherosfs)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "curl, ca-certificates")
set(CPACK_STRIP_FILES ON)
include(CPack)
