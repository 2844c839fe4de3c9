"""Runs inside QGIS's Python, and prints what QGIS makes of the samples as JSON."""

import json
import shutil
import tempfile
from pathlib import Path

from osgeo import gdal
from qgis.analysis import QgsNativeAlgorithms
from qgis.core import (QgsCoordinateTransformContext, QgsProcessingContext, QgsProcessingFeedback,
                       QgsProviderRegistry, QgsVectorFileWriter)

from scripts.render_samples import ROOT, draw, load, plan_layers, sheet_layers, start_qgis


def colours_of(layers):
    image = draw(layers)
    return sorted({image.pixelColor(x, y).name() for x in range(image.width()) for y in range(0, image.height(), 2)})


def sublayers_of(name):
    layers = {each.name(): load(each.uri())
              for each in QgsProviderRegistry.instance().querySublayers(str(ROOT / "autotest/data" / name))}
    return {name: [layer.crs().authid(), layer.featureCount(), len(list(layer.getFeatures()))]
            for name, layer in layers.items()}


def exported_and_processed(folder, name, layer_name):
    """How many features Save As and an algorithm give, for a user who has set OGR_ID_LISTS."""
    source = shutil.copy(ROOT / "autotest/data" / name, folder)
    gdal.SetConfigOption("OGR_ID_LISTS", "TEXT")
    layer = load(f"{source}|layername={layer_name}")
    QgsVectorFileWriter.writeAsVectorFormatV3(layer, f"{source}.gpkg", QgsCoordinateTransformContext(),
                                              QgsVectorFileWriter.SaveVectorOptions())
    algorithms, context = QgsNativeAlgorithms(), QgsProcessingContext()
    algorithms.refreshAlgorithms()
    results, _ = algorithms.algorithm("centroids").create().run(
        {"INPUT": layer, "OUTPUT": "memory:"}, context, QgsProcessingFeedback())
    gdal.SetConfigOption("OGR_ID_LISTS", None)
    return [load(f"{source}.gpkg").featureCount(), context.getMapLayer(results["OUTPUT"]).featureCount()]


def probe(folder):
    plan = plan_layers(Path(folder))
    labelled = colours_of(plan[2:])
    plan[2].setLabelsEnabled(False)
    return {
        "filter": QgsProviderRegistry.instance().fileVectorFilters(),
        "plan": sublayers_of("subdivision.csd"),
        "sheet": sublayers_of("sheet.asc"),
        "exports": [exported_and_processed(folder, "subdivision.csd", "polygons"),
                    exported_and_processed(folder, "sheet.asc", "hydrography_polygons")],
        "plan colours": colours_of(plan),
        "sheet colours": colours_of(sheet_layers()),
        "label colours": sorted(set(labelled) - set(colours_of(plan[2:]))),
    }


if __name__ == "__main__":
    qgis = start_qgis()
    with tempfile.TemporaryDirectory() as scratch:
        print(json.dumps(probe(scratch)))
    qgis.exitQgis()
