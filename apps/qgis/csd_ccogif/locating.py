"""From a problem to its feature and its place on the map."""

from __future__ import annotations

from typing import Any

from qgis.core import (QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsCsException, QgsExpression, QgsFeature,
                       QgsFeatureRequest, QgsGeometry, QgsPointXY, QgsProject, QgsRectangle, QgsVectorLayer)

from .geopackage import GeoPackage, loaded_layers
from .programs import Problem

Found = tuple[QgsVectorLayer, QgsFeature]
CLOSEST_SCALE = 250


def _place_of(problem: Problem) -> QgsGeometry | None:
    return None if problem.x is None else QgsGeometry.fromPointXY(QgsPointXY(problem.x, problem.y))


def _with_id(layer: QgsVectorLayer, id_field: str, number: int) -> list[QgsFeature]:
    return list(layer.getFeatures(f"{QgsExpression.quotedColumnRef(id_field)} = {number}"))


def _renumbered(layer: QgsVectorLayer, id_field: str, place: QgsGeometry) -> list[QgsFeature]:
    """The features at a place that the writer gives new ids: those without one, and the parts of a split."""
    reach = 1e-7 if layer.crs().isGeographic() else 0.01
    near = layer.getFeatures(QgsFeatureRequest().setFilterRect(place.boundingBox().buffered(reach)))
    return [each for each in near if each.geometry().distance(place) <= reach
            and (not isinstance(each[id_field], int) or len(_with_id(layer, id_field, each[id_field])) > 1)]


def find_feature(geopackage: GeoPackage, problem: Problem) -> Found | None:
    id_fields = {table.name: table.id_field for table in geopackage.tables if table.entity == problem.entity}
    layers = [(layer, id_fields[name]) for name, layer in loaded_layers(geopackage.path)
              if name in id_fields and layer.fields().indexOf(id_fields[name]) >= 0]
    if problem.entity_id is None:
        return None
    place = _place_of(problem)
    found = [(layer, feature) for layer, id_field in layers for feature in _with_id(layer, id_field, problem.entity_id)]
    if place is None:
        return found[0] if found else None
    found = found or [(layer, feature) for layer, id_field in layers for feature in _renumbered(layer, id_field, place)]
    # Several may have the id: the parts of a split, or the entities of several data sets.
    found.sort(key=lambda each: float(each[1].geometry().distance(place) if each[1].hasGeometry() else "inf"))
    return found[0] if found else None


def show_on_map(canvas: Any, geopackage: GeoPackage, problem: Problem, found: Found | None) -> None:
    """Zooms to the feature and the place of the fault, and flashes them."""
    shapes = [(_place_of(problem), QgsCoordinateReferenceSystem.fromWkt(geopackage.crs))]
    if found:
        shapes.append((found[1].geometry(), found[0].crs()))
    boxes = []
    for shape, crs in shapes:
        if shape is None or shape.isEmpty():
            continue
        to_map = QgsCoordinateTransform(crs, canvas.mapSettings().destinationCrs(), QgsProject.instance())
        try:
            boxes.append(to_map.transformBoundingBox(shape.boundingBox()))
        except QgsCsException:
            continue
        canvas.flashGeometries([shape], crs)
    if not boxes:
        return
    # Centred on the fault, with all of the feature in view.
    centre = boxes[0].center()
    half_width = max(max(abs(box.xMinimum() - centre.x()), abs(box.xMaximum() - centre.x())) for box in boxes)
    half_height = max(max(abs(box.yMinimum() - centre.y()), abs(box.yMaximum() - centre.y())) for box in boxes)
    least = canvas.extent().height() / canvas.scale() * CLOSEST_SCALE
    width, height = (max(2.4 * half, least) for half in (half_width, half_height))
    canvas.setExtent(QgsRectangle.fromCenterAndSize(centre, width, height))
    canvas.refresh()
