"""Files that are dropped on QGIS, or opened in its browser."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import Qgis, QgsDataItem, QgsDataItemProvider, QgsDataProvider, QgsMimeDataUtils
from qgis.gui import QgsCustomDropHandler
from qgis.PyQt.QtGui import QIcon

from .geopackage import GeoPackage
from .programs import Failure

KEY = "csd_ccogif"
ICON = str(Path(__file__).with_name("icon.svg"))
Opener = Callable[[Path], None]


def may_be_ours(path: Path) -> bool:
    """A quick guess, for QGIS cannot wait for a program's answer. An Esri grid is named .asc too."""
    extension = path.suffix.lower()
    if extension not in (".csd", ".asc", ".tap") or not path.is_file():
        return False
    if extension == ".csd":
        return True
    try:
        driver = gdal.IdentifyDriver(str(path))
    except RuntimeError:
        return True
    return driver is None or driver.ShortName in ("CSD", "CCOGIF")


def is_our_geopackage(path: Path) -> bool:
    try:
        return path.suffix.lower() == ".gpkg" and bool(GeoPackage.read(path).format)
    except Failure:
        return False


class DropHandler(QgsCustomDropHandler):
    def __init__(self, opener: Opener) -> None:
        super().__init__()
        self.opener = opener

    def handleFileDrop(self, name: str) -> bool:
        is_taken = may_be_ours(Path(name)) or is_our_geopackage(Path(name))
        if is_taken:
            self.opener(Path(name))
        return is_taken

    def customUriProviderKey(self) -> str:
        return KEY

    def handleCustomUriDrop(self, uri: Any) -> None:
        self.opener(Path(uri.uri))


class BrowserItem(QgsDataItem):
    def __init__(self, parent: QgsDataItem, path: str, opener: Opener) -> None:
        super().__init__(Qgis.BrowserItemType.Custom, parent, Path(path).name, path, KEY)
        self.opener = opener
        self.setState(Qgis.BrowserItemState.Populated)

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def hasDragEnabled(self) -> bool:
        return True

    def handleDoubleClick(self) -> bool:
        self.opener(Path(self.path()))
        return True

    def mimeUris(self) -> list[Any]:
        uri = QgsMimeDataUtils.Uri()
        uri.layerType, uri.providerKey, uri.name, uri.uri = "custom", KEY, self.name(), self.path()
        return [uri]


class BrowserProvider(QgsDataItemProvider):
    def __init__(self, opener: Opener) -> None:
        super().__init__()
        self.opener = opener

    def name(self) -> str:
        return KEY

    def capabilities(self) -> Any:
        # The flag moved in QGIS 3.36.
        if hasattr(Qgis, "DataItemProviderCapability"):
            return Qgis.DataItemProviderCapabilities(Qgis.DataItemProviderCapability.Files)
        return QgsDataProvider.DataCapability.File

    def createDataItem(self, path: str, parent: QgsDataItem) -> BrowserItem | None:
        return BrowserItem(parent, path, self.opener) if may_be_ours(Path(path)) else None
