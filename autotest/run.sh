#!/usr/bin/env bash
# Installs what is missing, builds, and runs every test. Arguments go to pytest.
set -euo pipefail
source "$(dirname "$0")/../scripts/common.sh"

install_packages build test
build_project "$build" -DBUILD_TESTING=ON
"$build/autotest/unit_tests" --gtest_brief=1
GDAL_DRIVER_PATH="$build/plugins" "$root/autotest/pytest.sh" "$@"
