"""Run as a program, with a GeoPackage of the sample plan and the name of an edit. QGIS's own tools make the edit."""

import sys

from qgis.core import QgsApplication, QgsPointXY, QgsVectorLayer


def lot(layer, name):
    return next(layer.getFeatures(f"polyident1 = '{name}'"))


def split(layer):
    layer.selectByIds([lot(layer, "102").id()])
    assert layer.splitFeatures([QgsPointXY(391248, 6452390), QgsPointXY(391250.3, 6452445)]) == 0


def merge(layer):
    kept, gone = lot(layer, "101"), lot(layer, "102")
    assert layer.changeGeometry(kept.id(), kept.geometry().combine(gone.geometry())) and layer.deleteFeature(gone.id())


def drag(layer):
    for feature in list(layer.getFeatures()):
        _, vertex, _, _, squared = feature.geometry().closestVertex(QgsPointXY(391233, 6452400))
        assert squared > 0 or layer.moveVertex(391233.6, 6452399.5, feature.id(), vertex)


if __name__ == "__main__":
    application = QgsApplication([], False)
    application.initQgis()
    for path, name, edit in zip(*[iter(sys.argv[1:])] * 3):
        edited = QgsVectorLayer(f"{path}|layername={name}", name, "ogr")
        assert edited.startEditing()
        {"split": split, "merge": merge, "drag": drag}[edit](edited)
        assert edited.commitChanges()
        del edited
    application.exitQgis()
