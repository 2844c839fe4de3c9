#!/usr/bin/env bash
# Runs the README's two commands on a fresh Debian, from a clone of this repository's last commit.
#     test_on_debian.sh [SUITE [FOLDER]]
# SUITE is trixie (Debian 13) by default. A FOLDER that is named is kept, and used again if it exists.
set -euo pipefail
source "$(dirname "$0")/common.sh"
suite=${1:-trixie}
folder=${2:-}

install_packages debootstrap
if [ -z "$folder" ]; then
    folder=$(mktemp -d)
    trap 'as_root rm -rf --one-file-system "$folder"' EXIT
fi

# The first source of this machine's own Debian release.
codename=$(. /etc/os-release && echo "$VERSION_CODENAME")
mirror=$(apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
    awk -v codename="$codename" '!found && ($1 == codename || $1 == "stable") { print $2; found = 1 }')
[ -n "$mirror" ] || { echo "apt names no Debian mirror for $codename" >&2 && exit 1; }

[ -e "$folder/etc/debian_version" ] || as_root debootstrap --variant=minbase "$suite" "$folder" "$mirror" >/dev/null
as_root chmod 755 "$folder"
as_root rm -rf "$folder/project"
as_root git -c safe.directory='*' clone --quiet "file://$root" "$folder/project"

# CXXFLAGS reaches CMake's first run, and makes any warning fail the build.
commands='cd /project && ./quickstart.sh && autotest/run.sh && gdal-config --version'
as_root chroot "$folder" env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin CXXFLAGS=-Werror bash -c "$commands"
