"""Prints each ratio of doc/performance.md from one run. Start it through autotest/bench/run.sh."""

import argparse
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from .inputs import Inputs, many_holes, many_lines

Work = list[object]


class Cost(NamedTuple):
    seconds: float
    memory: float
    features: float


class Bench:
    def __init__(self, program: Path, folder: Path, repeats: int) -> None:
        self.program, self.folder, self.repeats = program, folder, repeats
        self.output = folder / "output"

    def once(self, work: Work) -> Cost:
        shutil.rmtree(self.output, ignore_errors=True)
        self.output.mkdir()
        printed = subprocess.run([str(self.program), *map(str, work)], check=True, stdout=subprocess.PIPE, text=True)
        return Cost(*map(float, printed.stdout.split()))

    def pair(self, first: Work, second: Work) -> tuple[Cost, Cost]:
        """Of several runs of the two back to back, so that both meet the same load, the one with the median ratio."""
        rounds = [(self.once(first), self.once(second)) for _ in range(self.repeats)]
        return sorted(rounds, key=lambda costs: costs[0].seconds / costs[1].seconds)[self.repeats // 2]

    def writing(self, source: Path, driver: str) -> Work:
        return ["write", source, driver, self.output / ("copy.asc" if driver == "CCOGIF" else "copy.shp")]


def show(work: str, ours: float, theirs: float, unit: str, target: float = 0) -> None:
    scale = 1e6 if unit == "MB" else 1
    verdict = f"{target:g}" + ("" if ours / theirs <= target else " MISSED") if target else ""
    print(f"| {work} | {ours / scale:.3g} {unit} | {theirs / scale:.3g} {unit} | {ours / theirs:.2f} | {verdict} |",
          flush=True)


def against_peers(bench: Bench, inputs: Inputs) -> None:
    for kind, target in (("INT", 1), ("REAL", 1.5), ("DMS", 1.5)):
        ours, peer = bench.pair(["read", inputs.sheet(kind)], ["read", inputs.flatgeobuf(kind)])
        # FlatGeobuf cannot hold the one row of entity_metadata.
        if ours.features != peer.features + 1:
            raise SystemExit(f"read {ours.features} features, but the peer has {peer.features}")
        show(f"Read CCOGIF {kind} / FlatGeobuf", ours.seconds, peer.seconds, "s", target)
    show("Memory to read CCOGIF / the file", ours.memory, inputs.sheet("DMS").stat().st_size, "MB", 0.25)
    ours, peer = bench.pair(["read", inputs.plan()], ["read", inputs.plan_geopackage()])
    show("Read CSD / GeoPackage", ours.seconds, peer.seconds, "s", 1)
    show("Memory to read CSD / the file", ours.memory, inputs.plan().stat().st_size, "MB", 5)
    for layer, target in (("lines", 1), ("polygons", 3)):
        peer, ours = bench.pair(*(bench.writing(inputs.plain(layer), name) for name in ("ESRI Shapefile", "CCOGIF")))
        show(f"Write plain {layer} / Shapefile", ours.seconds, peer.seconds, "s", target)
        show(f"Memory to write {layer} / the output", ours.memory, (bench.output / "copy.asc").stat().st_size, "MB", 1)
    filters, whole = bench.pair(["filter", inputs.sheet(), "grid_polygons"], ["read", inputs.sheet()])
    show("1000 small spatial filters / one full read", filters.seconds, whole.seconds, "s")


def against_a_tenth(bench: Bench, large: Inputs, small: Inputs) -> None:
    works: dict[str, Callable[[Inputs], Work]] = {
        "Read CCOGIF": lambda inputs: ["read", inputs.sheet()],
        "Read zipped CCOGIF": lambda inputs: ["read", inputs.zipped()],
        "Validate CCOGIF": lambda inputs: ["read", inputs.sheet(), "VALIDATE=YES"],
        "Read CSD": lambda inputs: ["read", inputs.plan()],
        "Validate CSD": lambda inputs: ["read", inputs.plan(has_angles=True), "VALIDATE=YES"],
        "Write lines": lambda inputs: bench.writing(inputs.plain("lines"), "CCOGIF"),
        "Write polygons": lambda inputs: bench.writing(inputs.plain("polygons"), "CCOGIF"),
    }
    for name, work in works.items():
        whole, tenth = bench.pair(work(large), work(small))
        show(f"{name} / a tenth of it", whole.seconds, tenth.seconds, "s", 12)
        show(f"{name} / a tenth of it, memory", whole.memory, tenth.memory, "MB", 12)
    for name, make, count in (("lines", many_lines, 100000), ("holes", many_holes, 10000)):
        paths = [large.made(f"{name}{n}.asc", lambda: make(n)) for n in (count, count // 10)]
        whole, tenth = bench.pair(*(["read", path] for path in paths))
        show(f"One area of {count} {name} / a tenth of it", whole.seconds, tenth.seconds, "s", 12)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the built measure.cpp")
    parser.add_argument("folder", type=Path, help="where the inputs are kept")
    parser.add_argument("--size", type=int, default=250, help="areas or lots along each side of the grid")
    parser.add_argument("--repeats", type=int, default=11)
    arguments = parser.parse_args()
    bench = Bench(arguments.program, arguments.folder, arguments.repeats)
    large = Inputs(arguments.folder, arguments.size)
    print("| Work / compared with | Ours | The other | Ratio | Target |\n|---|---|---|---|---|")
    against_peers(bench, large)
    against_a_tenth(bench, large, Inputs(arguments.folder, round(arguments.size / 10 ** 0.5)))


if __name__ == "__main__":
    main()
