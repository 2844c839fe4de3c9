"""A copy of a GeoPackage as the user sees it, with the edits that QGIS has not yet saved.

The file is copied whole and the edits are made again in the copy. So the copy has all the metadata, the features that
a filter hides, and the tables that are not in the project.
"""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr
from qgis.core import QgsFields, QgsVectorLayer
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, Qt, QTime

from .geopackage import loaded_layers, open_dataset
from .programs import Failure

Values = dict[str, Any]


def _plain(value: Any) -> Any:
    """A value of QGIS as OGR takes it."""
    if value is None or (hasattr(value, "isNull") and value.isNull()):
        return None
    if isinstance(value, (QDate, QDateTime, QTime)):
        return value.toString(Qt.DateFormat.ISODate)
    if isinstance(value, QByteArray):
        return bytes(value)
    if isinstance(value, (list, dict)):
        return json.dumps(value)
    return int(value) if isinstance(value, bool) else value


def _wkb(geometry: Any) -> bytes:
    return b"" if geometry.isNull() else bytes(geometry.asWkb())


def _ogr_type(field: Any) -> int:
    types = {"integer": ogr.OFTInteger, "integer64": ogr.OFTInteger64, "real": ogr.OFTReal, "double": ogr.OFTReal,
             "date": ogr.OFTDate, "datetime": ogr.OFTDateTime, "bool": ogr.OFTInteger, "boolean": ogr.OFTInteger,
             "binary": ogr.OFTBinary}
    return int(types.get(field.typeName().lower(), ogr.OFTReal if field.isNumeric() else ogr.OFTString))


@dataclass
class Column:
    stored_name: str  # Empty for a new field.
    name: str
    type: int
    width: int


@dataclass
class Edits:
    """One layer's edit buffer as plain values, which another thread may use."""

    table: str
    columns: list[Column]
    deleted: list[int]
    values: dict[int, Values]
    shapes: dict[int, bytes]
    added: list[tuple[Values, bytes]]

    @staticmethod
    def of(table: str, layer: QgsVectorLayer) -> Edits:
        fields, stored, buffer = layer.fields(), layer.dataProvider().fields(), layer.editBuffer()
        columns = {}
        for i, field in enumerate(fields):
            origin = fields.fieldOrigin(i)
            is_stored = origin == QgsFields.FieldOrigin.OriginProvider
            # The others are joined or virtual, or are the feature's id.
            if (is_stored or origin == QgsFields.FieldOrigin.OriginEdit) and i not in layer.primaryKeyAttributes():
                columns[i] = Column(stored.at(fields.fieldOriginIndex(i)).name() if is_stored else "", field.name(),
                                    _ogr_type(field), max(field.length(), 0))

        def named(values: Any) -> Values:
            return {columns[i].name: _plain(value) for i, value in values if i in columns}

        added = buffer.addedFeatures()
        return Edits(table, list(columns.values()), list(buffer.deletedFeatureIds()),
                     {fid: named(values.items()) for fid, values in buffer.changedAttributeValues().items()},
                     {fid: _wkb(shape) for fid, shape in buffer.changedGeometries().items()},
                     [(named(enumerate(added[fid].attributes())), _wkb(added[fid].geometry()))
                      for fid in sorted(added, key=abs)])

    def apply(self, dataset: Any) -> None:
        layer = dataset.GetLayerByName(self.table) if self.table else dataset.GetLayer(0)
        self._apply_columns(layer)
        _must(dataset.StartTransaction())
        for fid in (self.values.keys() | self.shapes.keys()) - set(self.deleted):
            feature = layer.GetFeature(fid)
            if feature is None:
                raise RuntimeError(f"feature {fid} is no longer in the file")
            _must(layer.SetFeature(_filled(feature, self.values.get(fid, {}), self.shapes.get(fid))))
        for values, shape in self.added:
            _must(layer.CreateFeature(_filled(ogr.Feature(layer.GetLayerDefn()), values, shape)))
        for fid in self.deleted:
            _must(layer.DeleteFeature(fid))
        _must(dataset.CommitTransaction())

    def _apply_columns(self, layer: Any) -> None:
        new_names = {column.stored_name: column.name for column in self.columns}
        for i, name in reversed(list(enumerate(field.GetName() for field in layer.schema))):
            if name not in new_names:
                _must(layer.DeleteField(i))
            elif new_names[name] != name:
                _must(layer.AlterFieldDefn(i, ogr.FieldDefn(new_names[name]), ogr.ALTER_NAME_FLAG))
        for column in self.columns:
            if layer.GetLayerDefn().GetFieldIndex(column.name) < 0:
                field = ogr.FieldDefn(column.name, column.type)
                field.SetWidth(column.width if column.type == ogr.OFTString else 0)
                _must(layer.CreateField(field))


def _must(error: int) -> None:
    if error != ogr.OGRERR_NONE:
        raise RuntimeError(gdal.GetLastErrorMsg())


def _filled(feature: Any, values: Values, shape: bytes | None) -> Any:
    for name, value in values.items():
        if value is None:
            feature.SetFieldNull(name)
        elif isinstance(value, bytes):
            feature.SetFieldBinaryFromHexString(name, value.hex())
        else:
            feature.SetField(name, value)
    if shape is not None:
        feature.SetGeometry(ogr.CreateGeometryFromWkb(shape) if shape else None)
    return feature


class Snapshot:
    """Make it on the main thread, which owns the layers. Any thread may write it."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.edits = [Edits.of(table, layer) for table, layer in loaded_layers(path)
                      if layer.isEditable() and layer.isModified()]

    def write(self, folder: Path) -> Path:
        copy = folder / self.path.name
        try:
            # A copy of the file's bytes would lack what is still in its -wal.
            open_dataset(self.path).ExecuteSQL("VACUUM INTO '{}'".format(str(copy).replace("'", "''")))
            dataset = open_dataset(copy, gdal.OF_UPDATE)
            for edits in self.edits:
                edits.apply(dataset)
        except RuntimeError as error:
            raise Failure(f"{self.path} cannot be copied with its unsaved edits: {error}") from None
        finally:
            # A traceback would keep the copy open, and Windows could not remove it.
            dataset = None
        return copy
