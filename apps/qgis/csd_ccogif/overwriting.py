"""Which files an output may not replace."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from pathlib import Path

from qgis.core import QgsDataSourceUri, QgsVectorFileWriter

from .geopackage import GeoPackage
from .programs import Failure, Feedback, Programs

IMPORTED, PLAN_OR_SHEET = "an imported GeoPackage", "a plan or a sheet"
EXTENSIONS = (".csd", ".asc", ".tap")


def refuse_same_file(target: Path, others: Iterable[Path]) -> None:
    for other in others:
        both_exist = os.path.exists(target) and os.path.exists(other)
        if os.path.samefile(target, other) if both_exist else os.path.realpath(target) == os.path.realpath(other):
            raise Failure(f"{target} would replace {other.name}, which this job needs. Choose another name")


def content_of(path: Path, programs: Programs, feedback: Feedback) -> str:
    """IMPORTED, PLAN_OR_SHEET, or nothing where the file is absent or none of ours."""
    if not os.path.isfile(path) or path.stat().st_size == 0:
        return ""
    try:
        return IMPORTED if GeoPackage.read(path).format else ""
    except Failure:
        pass
    if path.suffix.lower() in EXTENSIONS:
        return PLAN_OR_SHEET
    found = programs.describe(path, feedback)
    return PLAN_OR_SHEET if found.is_ours or found.is_damaged else ""


def files_of_sink(destination: str) -> list[Path]:
    """The files that QGIS may write for a layer's destination, such as `ogr:dbname='a.gpkg' table="b"`."""
    # One letter before the colon is a drive.
    with_provider = re.fullmatch(r"(\w{3,}):(.*)", destination)
    if with_provider:
        provider, uri = with_provider.groups()
        destination = (QgsDataSourceUri(uri).database() or uri) if provider in ("ogr", "spatialite") else ""
    name = destination.partition("|")[0]
    if not name or name == "TEMPORARY_OUTPUT":
        return []
    # QGIS adds .gpkg to a name whose extension is not a format's.
    is_complete = QgsVectorFileWriter.driverForExtension(Path(name).suffix) if Path(name).suffix else ""
    return [Path(name)] if is_complete else [Path(name), Path(name + ".gpkg")]
