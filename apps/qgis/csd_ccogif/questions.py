"""What the user is asked. Each function raises Cancelled where the user backs out."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from qgis.core import QgsSettings
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFileDialog, QMessageBox, QWidget

from .programs import Cancelled

TITLE = "CSD and CCOGIF"
LAST_FOLDER = "csd_ccogif/last_folder"


def choose(parent: QWidget, question: str, answers: Sequence[str]) -> str:
    """Enter gives the first answer, so that one must be safe."""
    box = QMessageBox(QMessageBox.Icon.Question, TITLE, question, QMessageBox.StandardButton.Cancel, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.setDefaultButton(buttons[0])
    box.exec()
    clicked = box.clickedButton()
    box.deleteLater()
    if clicked not in buttons:
        raise Cancelled
    return answers[buttons.index(clicked)]


def files_to_open(parent: QWidget, filters: str) -> list[Path]:
    names, _ = QFileDialog.getOpenFileNames(parent, "Open", QgsSettings().value(LAST_FOLDER, "", type=str), filters)
    if not names:
        raise Cancelled
    QgsSettings().setValue(LAST_FOLDER, str(Path(names[0]).parent))
    return [Path(name) for name in names]


def file_to_write(parent: QWidget, title: str, suggestion: Path, filters: Sequence[str]) -> tuple[Path, str]:
    """The path, and the filter that was chosen. Each filter ends in its extension, as "Plans (*.csd)" does."""
    name, chosen = QFileDialog.getSaveFileName(parent, title, str(suggestion), ";;".join(filters))
    if not name:
        raise Cancelled
    chosen = chosen or filters[0]
    path, extension = Path(name), chosen[chosen.rindex("*") + 1:-1]
    if not path.suffix:
        path = path.with_suffix(extension)
        # The dialog asked about another name.
        if path.exists():
            choose(parent, f"{path} exists.", ["Replace it"])
    return path, chosen
