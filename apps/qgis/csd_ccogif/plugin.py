"""What the plugin adds to QGIS, and takes away again."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QMenu, QTextBrowser

from .algorithms import Provider
from .desktop import Desktop
from .dropping import ICON, BrowserProvider, DropHandler
from .questions import TITLE


class Plugin:
    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: Provider | None = None
        self.desktop: Desktop | None = None

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()
        desktop = self.desktop = Desktop(self.iface)
        self.iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, desktop.panel)
        desktop.panel.hide()
        desktop.panel.check_button.clicked.connect(lambda: desktop.run(desktop.check))
        self.iface.currentLayerChanged.connect(desktop.follow_active_layer)
        QgsProject.instance().cleared.connect(desktop.forget)
        self.drop_handler = DropHandler(desktop.open)
        self.iface.registerCustomDropHandler(self.drop_handler)
        self.browser_provider = BrowserProvider(desktop.open)
        QgsApplication.dataItemProviderRegistry().addProvider(self.browser_provider)

        self.menu = QMenu(TITLE, self.iface.mainWindow())
        self.menu.setIcon(QIcon(ICON))

        def add(title: str, command: Callable[[], None]) -> None:
            self.menu.addAction(title).triggered.connect(lambda: desktop.run(command))

        add("Open…", desktop.choose_and_open)
        add("New plan from a drawing…", desktop.new_plan)
        self.menu.addSeparator()
        add("Check", desktop.check)
        add("Save as CSD…", lambda: desktop.choose_and_save("CSD"))
        add("Save as CCOGIF…", lambda: desktop.choose_and_save("CCOGIF"))
        self.menu.addSeparator()
        self.menu.addAction(desktop.panel.toggleViewAction())
        add("Folder of the programs…", desktop.choose_programs)
        add("Help", self.show_help)
        # QGIS shows its Vector menu only once something is added in this way.
        self.iface.addPluginToVectorMenu("", self.menu.menuAction())

    def show_help(self) -> None:
        page = QTextBrowser(self.iface.mainWindow(), windowTitle=TITLE)
        page.setWindowFlags(Qt.WindowType.Window)
        page.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        page.setSource(QUrl.fromLocalFile(str(Path(__file__).parent / "doc" / "qgis.md")))
        page.resize(1000, 750)
        page.show()

    def unload(self) -> None:
        QgsApplication.processingRegistry().removeProvider(self.provider)
        if self.desktop is None:
            return
        self.desktop.tasks.cancel()
        self.iface.currentLayerChanged.disconnect(self.desktop.follow_active_layer)
        QgsProject.instance().cleared.disconnect(self.desktop.forget)
        self.iface.unregisterCustomDropHandler(self.drop_handler)
        QgsApplication.dataItemProviderRegistry().removeProvider(self.browser_provider)
        self.iface.removePluginVectorMenu("", self.menu.menuAction())
        self.iface.removeDockWidget(self.desktop.panel)
        self.menu.deleteLater()
        self.desktop.panel.deleteLater()
