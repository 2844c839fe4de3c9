"""Runs inside QGIS's Python, and prints what QGIS makes of the samples as JSON."""

import json
import tempfile
from pathlib import Path

from qgis.core import QgsProviderRegistry

from scripts.render_samples import ROOT, draw, load, plan_layers, sheet_layers, start_qgis


def colours_of(layers):
    image = draw(layers)
    return sorted({image.pixelColor(x, y).name() for x in range(image.width()) for y in range(0, image.height(), 2)})


def sublayers_of(name):
    layers = {each.name(): load(each.uri())
              for each in QgsProviderRegistry.instance().querySublayers(str(ROOT / "autotest/data" / name))}
    return {name: [layer.crs().authid(), layer.featureCount(), len(list(layer.getFeatures()))]
            for name, layer in layers.items()}


def probe(folder):
    plan = plan_layers(Path(folder))
    labelled = colours_of(plan[2:])
    plan[2].setLabelsEnabled(False)
    return {
        "filter": QgsProviderRegistry.instance().fileVectorFilters(),
        "plan": sublayers_of("subdivision.csd"),
        "sheet": sublayers_of("sheet.asc"),
        "plan colours": colours_of(plan),
        "sheet colours": colours_of(sheet_layers()),
        "label colours": sorted(set(labelled) - set(colours_of(plan[2:]))),
    }


if __name__ == "__main__":
    qgis = start_qgis()
    with tempfile.TemporaryDirectory() as scratch:
        print(json.dumps(probe(scratch)))
    qgis.exitQgis()
