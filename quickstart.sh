#!/usr/bin/env bash
# Installs what is missing, builds the plugins, and converts the two samples or your own file.
set -euo pipefail
source "$(dirname "$0")/scripts/common.sh"

if [ $# = 1 ] || [[ ${1:-} = -* ]]; then
    echo "usage: ./quickstart.sh                             converts the samples"
    echo "       ./quickstart.sh IN OUT [OGR2OGR_OPTION...]  converts IN to the format of OUT's extension"
    [[ $1 = -h || $1 = --help ]] && exit 0 || exit 2
fi

install_packages build
targets="ogr_CSD ogr_CCOGIF ogrcheck" build_project "$build"
export GDAL_DRIVER_PATH="$build/plugins"

# convert IN OUT [OPTION...]
convert() {
    ogr2ogr "${@:3}" "$2" "$1"
    echo
    echo "$1 -> $2"
    ogrinfo -ro -so -al "$2" | awk -F': ' '
        /^Layer name: / { name = $2 }
        /^Geometry: / { type = $2 }
        /^Feature Count: / { printf "  %-32s %6d  %s\n", name, $2, type }'
}

if [ $# -ge 2 ]; then
    convert "$@"
else
    rm -rf "$build/samples"
    mkdir "$build/samples"
    convert "$root/autotest/data/subdivision.csd" "$build/samples/subdivision.gpkg"
    convert "$root/autotest/data/sheet.asc" "$build/samples/sheet.gpkg"
    echo
    "$build/ogrcheck" "$root/autotest/data/subdivision.csd" "$root/autotest/data/sheet.asc"
fi

cat <<TEXT

To check a file:
  $(printf %q "$build/ogrcheck") plan.csd --html report.html
To use the plugins from this shell, in ogr2ogr, Python or QGIS:
  export GDAL_DRIVER_PATH=$(printf %q "$build/plugins")
  ogr2ogr plan.gpkg plan.csd
To install them for every program:
  sudo cmake --install $(printf %q "$build")
TEXT
