#!/usr/bin/env bash
# Builds, makes about 1.5 GB of inputs under build/bench, and prints the ratios. --help lists its options.
set -euo pipefail
source "$(dirname "$0")/../../scripts/common.sh"

install_packages build python
build_project "$build" -DBUILD_BENCHMARKS=ON >&2
cd "$root"
GDAL_DRIVER_PATH="$build/plugins" python3 -m autotest.bench.compare "$build/autotest/measure" "$build/bench" "$@"
