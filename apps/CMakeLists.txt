# ogrcheck holds both drivers, so it needs no plugin folder.
file(GLOB sources CONFIGURE_DEPENDS ogrcheck/*.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(ogrcheck_parts STATIC ${sources} ../ogr/csd/driver.cpp ../ogr/ccogif/driver.cpp)
target_link_libraries(ogrcheck_parts PUBLIC ogr_csd_parts ogr_ccogif_parts)
target_include_directories(ogrcheck_parts PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
set_source_files_properties(ogrcheck/run.cpp PROPERTIES COMPILE_DEFINITIONS "PLUGIN_VERSION=\"${PROJECT_VERSION}\"")

foreach(asset report.css report.js)
    file(READ ogrcheck/${asset} content)
    file(CONFIGURE OUTPUT ${asset}.inc CONTENT "R\"asset(@content@)asset\"\n" @ONLY)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ogrcheck/${asset})
endforeach()

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}>")
add_executable(ogrcheck ogrcheck/main.cpp)
target_link_libraries(ogrcheck PRIVATE ogrcheck_parts)
