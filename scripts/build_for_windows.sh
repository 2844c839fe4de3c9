#!/usr/bin/env bash
# Builds the archive for Windows on Debian 12, and leaves it in build-windows/. test_under_wine.sh tests it.
set -euo pipefail
source "$(dirname "$0")/common.sh"
source "$root/scripts/windows/dependencies.sh"

install_packages windows
build_dependencies
build_project "$work/project" "${cross_options[@]}" "-DCMAKE_CXX_FLAGS_RELEASE=-O2 -DNDEBUG" \
    "-DGDAL_SOURCE_DIR=$sources/gdal" -DGOOGLETEST_SOURCE_DIR=/usr/src/googletest

name=gdal-csd-ccogif
folder="$work/archive/$name"
rm -rf "$work/archive" "$work"/*.zip
mkdir -p "$folder"/{gdalplugins,share/proj,samples,licences}

cp "$work"/project/*.exe "$prefix"/bin/*.dll "$folder"
cp "$work"/project/plugins/*.dll "$folder/gdalplugins"
for library in libstdc++-6 libgcc_s_seh-1 libwinpthread-1; do
    cp "$("$mingw-g++-posix" -print-file-name=$library.dll)" "$folder"
done
"$mingw-strip" "$folder"/*.{exe,dll} "$folder"/gdalplugins/*.dll

cp -r "$prefix/share/gdal" "$folder/share"
cp "$prefix"/share/proj/proj.{db,ini} "$folder/share/proj"
cp "$root"/autotest/data/{subdivision.csd,sheet.asc} "$folder/samples"
cp -r "$root/styles" "$root/doc" "$folder"
sed 's/$/\r/' "$root/apps/windows/Guide.txt" >"$folder/Guide.txt"

# add_licence SOURCE_PACKAGE VERSION FILE...
add_licence() {
    cat "${@:3}" >"$folder/licences/$1.txt"
    echo "$1 $2: https://sources.debian.org/src/$1/" >>"$folder/licences/sources.txt"
}
cp "$root/LICENSE" "$folder/licences/$name.txt"
echo "Each library is built from Debian's source package of this version, with no change." >"$folder/licences/sources.txt"
for library in "${libraries[@]}"; do
    mapfile -t own < <(find "$sources/$library" -maxdepth 1 -type f \( -name 'COPYING*' -o -name 'LICENSE*' \))
    add_licence "$library" "$(dpkg-parsechangelog -l "$sources/$library/debian/changelog" -S Version)" \
        "${own[@]}" "$sources/$library/debian/copyright"
done
add_licence gcc-mingw-w64 "$(dpkg-query -W -f='${source:Version}' gcc-mingw-w64-base)" \
    /usr/share/doc/gcc-mingw-w64-base/copyright /usr/share/common-licenses/GPL-3
add_licence mingw-w64 "$(dpkg-query -W -f='${source:Version}' mingw-w64-common)" /usr/share/doc/mingw-w64-common/copyright

(cd "$work/archive" && zip -q -r -9 "$work/$name-windows.zip" "$name")
echo "Made $work/$name-windows.zip"
