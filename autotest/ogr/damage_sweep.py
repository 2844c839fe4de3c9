"""Damages sheets at every place, and compares what is read with what was there.

`python3 -m autotest.ogr.damage_sweep [SEED...]` prints the table in doc/ccogif_archives.md.
"""

import collections
import sys

from osgeo import gdal

from ..makers import damage
from ..makers.ccogif import volume
from .support import as_path, listening


def values_in(source, *options):
    """Each value, shape and coordinate system by its entity and name, and whether any message came."""
    values = {}
    with as_path(source) as path, listening() as heard:
        dataset = gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR, open_options=["LAYERS=GEOMETRY", *options])
        for layer in map(dataset.GetLayer, range(dataset.GetLayerCount())) if dataset else ():
            kind = layer.GetName().split("_")[-1]
            if kind == "metadata":
                continue
            crs = layer.GetSpatialRef()
            for feature in layer:
                geometry = feature.GetGeometryRef()
                row = {**feature.items(), "@crs": crs and crs.GetAuthorityCode(None),
                       "@shape": geometry and geometry.ExportToWkt()}
                values.update({(kind, row["entity_id"], name): value for name, value in row.items()
                               if value is not None and name != "theme"})
        del dataset
    return values, bool(heard.all())


def damaged_copies(content, kind, size, is_wrapped, step=1):
    """A wrapped file is damaged both after its wrapping and before."""
    for prepare, finish in ((damage.wrapped, bytes), (bytes, damage.wrapped)) if is_wrapped else ((bytes, bytes),):
        sound = prepare(content)
        for start in range(0, len(sound), step * (damage.SECTOR if size == damage.SECTOR else 2048)):
            spoilt = damage.KINDS[kind](sound, start, size)
            if spoilt != sound:
                yield start, finish(spoilt)


def sweep(content, kind, size, is_wrapped, step=1):
    """Totals, and the places that gave a wrong value."""
    original, _ = values_in(content)
    totals, places = collections.Counter(), collections.defaultdict(list)
    for start, spoilt in damaged_copies(content, kind, size, is_wrapped, step):
        totals.update(files=1, values=len(original))
        for mode, options in (("plain", ()), ("recovered", ("RECOVER=YES",))):
            found, is_warned = values_in(spoilt, *options)
            wrong = [key for key, value in found.items() if original.get(key) != value]
            if not is_warned:
                wrong += [key for key in original if key not in found]
            if mode == "recovered":
                totals["kept"] += sum(found.get(key) == value for key, value in original.items())
            if wrong and (mode == "recovered" or not is_warned):
                name = "warned" if is_warned else "silent"
                totals[name] += len(wrong)
                places[name].append((start, wrong[0]))
    return totals, dict(places)


def main(seeds):
    columns = ("silent", "warned")
    print("| Damage | Files | Values kept | Wrong, with no warning | Wrong under `RECOVER`, with its warning |")
    for kind in damage.KINDS:
        for unit, size in damage.SIZES.items():
            totals = collections.Counter()
            for seed in seeds:
                for name, sheet in damage.SHEETS.items():
                    for is_wrapped in (False, True):
                        more, places = sweep(volume(sheet(seed)), kind, size, is_wrapped)
                        totals += more
                        if places:
                            print(kind, unit, name, seed, "wrapped" if is_wrapped else "plain", places, file=sys.stderr)
            print(f"| {kind.capitalize()} {unit} | {totals['files']} | {totals['kept'] / totals['values']:.0%} |",
                  " | ".join(str(totals[column]) for column in columns), "|", flush=True)


if __name__ == "__main__":
    main([int(seed) for seed in sys.argv[1:]] or [1])
