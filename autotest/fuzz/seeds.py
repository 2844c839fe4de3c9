"""Writes small files for a fuzz target to start from: seeds.py csd|ccogif FOLDER."""

import sys
from pathlib import Path

from ..makers import cases, ccogif, csd, damage, grids, samples, tapes


def csd_seeds() -> list[bytes]:
    rows = grids.lot_grid(2, has_angles=True).rows()
    in_degrees = ['1,"2.0",20150101,G,"",""', csd.SPHEROID, "10,1,116,-32,0,0.1,T,O,Y", "10,2,116.001,-32,0,0.1,T,O,Y",
                  "11,1,1,2,A,Y,148.4,G,1,M,R,", "11,2,2,1,S,Y,94.5,G,1,M,R,", '12,1,116,-32,F,"1",3505,"",""',
                  "15,1,47.2,116.0005,-32", "17,1,1,1,F", "17,1,2,2,F", "99"]
    grid = '4,1,"PCG94",0,115.8166667,0.6416666,0.0,50000.0,3800000.0,0.99999906,0.0'
    text = "\n".join(rows)
    return [samples.files()["subdivision.csd"], text.encode(), text.encode("utf-16"), csd.as_file(in_degrees),
            text.replace(",", ";").replace(".", ",").encode(), text.replace('"', "\u201d").encode("cp1252"),
            text.replace(csd.mga(), grid).encode()]


def ccogif_seeds() -> list[bytes]:
    touching = cases.one_area(cases.square(0, 0, 9), [(0, 0), (4, 2), (2, 4), (0, 0)], cases.square(9, 9, 3))
    data_sets = [cases.two_fields(), cases.figures(), touching, grids.area_grid(2, "DMS", 3), *cases.varied_volume()]
    for code, name in (("0203", "MERCATOR"), ("0300", "LAMBERT CONFORMAL"), ("0400", "STEREOGRAPHIC")):
        data_sets.append(cases.one_area(cases.square(0, 0, 9)))
        data_sets[-1].projection = ccogif.block(code, name, [49, 77], ccogif.GRS_1980)
    volumes = [ccogif.physical_records([data_set], pads=False) for data_set in data_sets]
    first = b"".join(volumes[0])
    return [*(b"".join(records).rstrip() for records in volumes),
            b"".join(ccogif.physical_records([samples.sheet()], pads=False)),
            b"\r\n".join(record.rstrip() for record in ccogif.physical_records(data_sets[:1])),
            *(tapes.image(records) for records in volumes[:3]), tapes.image(ccogif.physical_records(data_sets[:1])),
            first[:6000] + bytes(512) + first[6512:], first[:6900] + first[7000:], first[:-2500],
            first[:6500] + ccogif.volume_record(2).encode() + first[6500:],
            damage.repeated(first, 6656), damage.zeroed(damage.wrapped(first), 2560), tapes.in_ebcdic(first),
            damage.swapped(b"".join(volumes[3]), 14 * 512), damage.zeroed(tapes.image(volumes[0]), 6000),
            tapes.ERASE_GAP + tapes.block(b"NOTE", tapes.DESCRIPTION) + tapes.image(volumes[0], has_labels=True)]


if __name__ == "__main__":
    folder = Path(sys.argv[2])
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(csd_seeds() if sys.argv[1] == "csd" else ccogif_seeds()):
        (folder / f"seed-{number}").write_bytes(seed)
