# The programs of the archive for Windows. scripts/build_for_windows.sh packs them.

function(add_archive_program name file_name)
    add_executable(${name} ${ARGN} windows/environment.cpp)
    set_target_properties(${name} PROPERTIES OUTPUT_NAME "${file_name}")
    target_link_libraries(${name} PRIVATE frmts_common)
    target_link_options(${name} PRIVATE -municode)
endfunction()

target_sources(ogrcheck PRIVATE windows/environment.cpp)
target_sources(ogrconvert PRIVATE windows/environment.cpp)
add_archive_program(drop_check "Check" windows/check.cpp windows/desktop.cpp main.cpp)
target_link_libraries(drop_check PRIVATE ogrcheck_parts)
add_archive_program(drop_convert "Convert to GeoPackage" windows/convert.cpp windows/desktop.cpp main.cpp)
target_link_libraries(drop_convert PRIVATE ogrconvert_parts)
add_archive_program(drop_make_csd "Make CSD" windows/make_csd.cpp windows/desktop.cpp main.cpp)
target_link_libraries(drop_make_csd PRIVATE ogrconvert_parts)

# GDAL's own, built here so that they too find their data beside themselves.
set(gdal_programs "${GDAL_SOURCE_DIR}/apps/ogr2ogr_bin.cpp" "${GDAL_SOURCE_DIR}/apps/ogrinfo.cpp")
set_source_files_properties(${gdal_programs} PROPERTIES COMPILE_OPTIONS -w COMPILE_DEFINITIONS "SUPPORTS_WMAIN;GDAL_COMPILATION")
add_archive_program(ogr2ogr ogr2ogr "${GDAL_SOURCE_DIR}/apps/ogr2ogr_bin.cpp")
add_archive_program(ogrinfo ogrinfo "${GDAL_SOURCE_DIR}/apps/ogrinfo.cpp")
