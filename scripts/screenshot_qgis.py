"""Takes the README's picture of the QGIS plugin: python3 -m scripts.screenshot_qgis BUILD_FOLDER PICTURE.png"""

import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

from scripts.qgis_desktop import ROOT, run_in_desktop


def pose(user: Any, folder: Path) -> None:
    text = (ROOT / "autotest/data/subdivision.csd").read_text()
    (folder / "faulty.csd").write_text(text.replace('"101"', '"LOT 101"').replace(",48.541,", ",48.451,"))
    user.hide_panel("Browser")
    user.drop(folder / "faulty.csd")
    whole = user.layer("lines").extent().scaled(1.1)
    user.let_map_draw()
    user.follow("distance")
    user.iface.messageBar().clearWidgets()
    # Until the flashing ends.
    user.pause(2)
    user.canvas.setExtent(whole)
    user.screenshot(folder / "picture.png")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        raise SystemExit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        run_in_desktop("scripts.screenshot_qgis", "pose", Path(scratch), Path(sys.argv[1]).absolute())
        shutil.copy(Path(scratch, "picture.png"), sys.argv[2])
