# GDAL and PROJ. No version is asked of GDAL here, since its package accepts only the very same minor version.

find_package(GDAL CONFIG QUIET)
if(NOT GDAL_FOUND)
    message(FATAL_ERROR "GDAL's development files were not found. Install libgdal-dev, or set CMAKE_PREFIX_PATH.")
endif()
if(GDAL_VERSION VERSION_LESS 3.6)
    message(FATAL_ERROR "GDAL 3.6 or later is needed, but ${GDAL_VERSION} was found.")
endif()

# Not PROJ's CMake package: on some systems it asks for development files that only a static PROJ needs.
find_path(PROJ_INCLUDE_DIR proj.h)
find_library(PROJ_LIBRARY NAMES proj proj_9)
if(NOT PROJ_INCLUDE_DIR OR NOT PROJ_LIBRARY)
    message(FATAL_ERROR "PROJ's development files were not found. Install libproj-dev, or set CMAKE_PREFIX_PATH.")
endif()
if(NOT TARGET PROJ::proj)
    add_library(PROJ::proj UNKNOWN IMPORTED)
    set_target_properties(PROJ::proj PROPERTIES
        IMPORTED_LOCATION "${PROJ_LIBRARY}" INTERFACE_INCLUDE_DIRECTORIES "${PROJ_INCLUDE_DIR}")
endif()
