"""The work behind the menu and the Processing algorithms. It shows nothing, and may run on any thread."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from qgis.core import (QgsCoordinateTransformContext, QgsFeature, QgsField, QgsFields, QgsSettings, QgsVectorFileWriter,
                       QgsVectorLayer, QgsVectorLayerFeatureSource)

from .geopackage import GeoPackage, source_of
from .overwriting import refuse_same_file
from .programs import Failure, Feedback, Outcome, Programs, flagged
from .snapshot import Snapshot

FOLDER_SETTING = "csd_ccogif/tools"
DATUMS = ("GDA2020", "GDA94")


def programs() -> Programs:
    return Programs.find(QgsSettings().value(FOLDER_SETTING, "", type=str))


def values_of(name: str, options: Sequence[str]) -> list[str]:
    return [value for key, _, value in (option.partition("=") for option in options) if key.upper() == name]


def save(snapshot: Snapshot, target: Path, arguments: Sequence[str], feedback: Feedback) -> list[str]:
    refuse_same_file(target, [snapshot.path])
    with tempfile.TemporaryDirectory() as folder:
        return programs().convert(snapshot.write(Path(folder)), target, arguments, feedback)


def datum_warnings(path: Path, open_options: Sequence[str], feedback: Feedback) -> list[str]:
    """Says where the option DATUM does nothing, or overrules the plan."""
    chosen = values_of("DATUM", open_options)
    if not chosen:
        return []
    datum = chosen[0].upper()
    if datum not in programs().describe(path, feedback, open_options).crs:
        return [f"Warning: {path}: DATUM={datum} is not used. It is only for a CSD plan that is on GDA94 or GDA2020"]
    own = programs().describe(path, feedback, [each for each in open_options if not values_of("DATUM", [each])])
    if own.is_datum_assumed or datum in own.crs:
        return []
    return [f"Warning: {path}: DATUM={datum} overrules the datum that the plan itself gives. The coordinates are "
            "relabelled, not reprojected, so the plan lies about 1.8 m from where it says it is"]


def check(snapshot: Snapshot, feedback: Feedback, check_file: Callable[[Path], Outcome] | None = None) -> Outcome:
    """Checks the file that saving would give."""
    geopackage = GeoPackage.read(snapshot.path)
    if not geopackage.format:
        raise Failure(f"{snapshot.path} was not made by this plugin, so its format is not known. Save it as CSD or "
                      "CCOGIF, and open that")
    with tempfile.TemporaryDirectory() as folder:
        trial = Path(folder, geopackage.source_name or "trial")

        def without_folder(messages: Sequence[str]) -> list[str]:
            return [message.replace(str(trial), trial.name) for message in messages]

        try:
            messages = save(snapshot, trial, ["-f", geopackage.format], feedback)
            outcome = check_file(trial) if check_file else programs().check(trial, feedback)
        except Failure as failure:
            raise Failure(*without_folder(failure.args)) from None
        return Outcome(without_folder(messages + outcome.messages), outcome.problems, outcome.crs)


class LayerCopy:
    """A layer's features, as its filter and its unsaved edits leave them. Make it on the main thread."""

    def __init__(self, layer: QgsVectorLayer, name_field: str, ids: set[int] | None = None) -> None:
        self.features, self.ids = QgsVectorLayerFeatureSource(layer), ids
        self.crs, self.type = layer.crs(), layer.wkbType()
        source = source_of(layer)
        # A coordinate system that the user has given the layer is no guess of the file's.
        self.file_of_crs = source[0] if source and self.crs == layer.dataProvider().crs() else None
        # The chosen field takes the place of any that has the writer's name for it.
        unwanted = {"fid", "polyident1"} if name_field else {"fid"}
        self.fields = QgsFields()
        self.indices = []
        for i, each in enumerate(layer.fields()):
            if each.name() == name_field or each.name().lower() not in unwanted:
                copy = QgsField(each)
                copy.setName("polyident1" if each.name() == name_field else each.name())
                self.fields.append(copy)
                self.indices.append(i)

    def write(self, folder: Path) -> Path:
        path = folder / "layer.gpkg"
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = "GPKG"
        writer = QgsVectorFileWriter.create(str(path), self.fields, self.type, self.crs,
                                            QgsCoordinateTransformContext(), options)
        try:
            for feature in self.features.getFeatures():
                if self.ids is not None and feature.id() not in self.ids:
                    continue
                copy = QgsFeature(self.fields)
                copy.setGeometry(feature.geometry())
                copy.setAttributes([feature[i] for i in self.indices])
                if not writer.addFeature(copy):
                    raise Failure(f"Feature {feature.id()} cannot be copied: {writer.errorMessage()}")
        finally:
            del writer
        return path

    def datum_warnings(self, feedback: Feedback) -> list[str]:
        """The copy lacks its file's metadata, so the writer takes an assumed datum for a fact."""
        path = self.file_of_crs
        if path is None or not os.path.isfile(path) or not programs().describe(path, feedback).is_datum_assumed:
            return []
        return [f"Warning: {path}: its plan names no datum, and GDA94 was only assumed. The new plan states a datum "
                "that rests on that guess, and is about 1.8 m out of place if the coordinates were GDA2020. Open or "
                "import the first plan again with its datum, or set the layer's coordinate system"]


def drawing_of(layer: QgsVectorLayer, name_field: str, ids: set[int] | None = None) -> Path | LayerCopy:
    """A DXF is read from its file: QGIS's layer has one kind of its entities, and coarse arcs."""
    source = source_of(layer)
    if source and source[0].suffix.lower() == ".dxf":
        if ids is not None:
            raise Failure(f"{source[0]}: a DXF is read whole, so selected features cannot be used. Name its CAD layers")
        return source[0]
    if ids is not None and not ids:
        raise Failure(f"{layer.name()}: no features are selected")
    return LayerCopy(layer, name_field, ids)


@dataclass
class NewPlan:
    drawing: Path | LayerCopy
    target: Path
    grid: str = ""
    template: str = ""
    cad_layers: list[str] = field(default_factory=list)  # Of boundaries and names. All, where it is empty.
    interest_layers: list[str] = field(default_factory=list)
    tie_layers: list[str] = field(default_factory=list)
    options: list[str] = field(default_factory=list)

    def write(self, feedback: Feedback) -> list[str]:
        if self.target.suffix.lower() != ".csd":
            raise Failure(f"{self.target}: expected a name that ends in .csd")
        refuse_same_file(self.target, [Path(self.template)] if self.template else [])
        with tempfile.TemporaryDirectory() as folder:
            path = self.drawing if isinstance(self.drawing, Path) else self.drawing.write(Path(folder))
            source = programs().describe(path, feedback)
            if source.failure:
                raise Failure(source.failure)
            if not source.crs and not self.grid:
                raise Failure("The drawing does not say which grid it is on. Choose one")
            taken = self.cad_layers + self.interest_layers + self.tie_layers
            known = {name.upper() for name in source.cad_layers}
            for name in taken:
                if name.upper() not in known:
                    raise Failure(f"The drawing has no CAD layer {name}. It has: {', '.join(source.cad_layers)}")
            options = {"POLYGONIZE" if source.is_line_work else "FIND_ARCS": "YES", "TEMPLATE": self.template,
                       "INTEREST_LAYERS": ",".join(self.interest_layers), "TIE_LAYERS": ",".join(self.tie_layers)}
            stated = [f"{name}={value}" for name, value in options.items() if value]
            arguments = ["-f", "CSD", *flagged("-dsco", self.options + stated),
                         *flagged("--cad-layer", taken if self.cad_layers else []),
                         *flagged("--grid", [self.grid] if self.grid else [])]
            warnings = [] if isinstance(self.drawing, Path) else self.drawing.datum_warnings(feedback)
            return warnings + programs().convert(path, self.target, arguments, feedback)
