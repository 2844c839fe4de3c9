"""Opens, checks and saves CSD plans and CCOGIF sheets in QGIS, by running the programs ogrconvert and ogrcheck."""

from typing import Any


def classFactory(iface: Any) -> Any:
    # Imported late, so that programs.py can be used without QGIS.
    from .plugin import Plugin

    return Plugin(iface)
