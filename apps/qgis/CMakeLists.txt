# The QGIS plugin: a folder to install, and the archive for QGIS's Install from ZIP.
set(folder "${CMAKE_CURRENT_BINARY_DIR}/csd_ccogif")
set(archive "${PROJECT_BINARY_DIR}/csd_ccogif-qgis.zip")
file(GLOB code CONFIGURE_DEPENDS csd_ccogif/*.py csd_ccogif/*.svg)
file(GLOB pages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/doc/*.md")
file(GLOB images CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/doc/images/*")
configure_file(metadata.txt.in metadata.txt @ONLY)
list(APPEND code "${CMAKE_CURRENT_BINARY_DIR}/metadata.txt" "${PROJECT_SOURCE_DIR}/LICENSE")

add_custom_command(OUTPUT "${archive}" DEPENDS ${code} ${pages} ${images} VERBATIM
    COMMAND "${CMAKE_COMMAND}" -E rm -rf "${folder}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}/doc/images"
    COMMAND "${CMAKE_COMMAND}" -E copy ${code} "${folder}"
    COMMAND "${CMAKE_COMMAND}" -E copy ${pages} "${folder}/doc"
    COMMAND "${CMAKE_COMMAND}" -E copy ${images} "${folder}/doc/images"
    COMMAND "${CMAKE_COMMAND}" -E tar cf "${archive}" --format=zip csd_ccogif)
add_custom_target(qgis_plugin ALL DEPENDS "${archive}")
