"""Starts the QGIS desktop under Xvfb with a new profile, and runs a function of ours in it as a user's hands would."""

import json
import os
import signal
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent

# No news feed, plugin repository or font download: nothing may reach the network. The keys differ between versions.
PROFILE = r"""
[core]
NewsFeed\httpsfeedqgisorg\disabled=true
httpsfeedqgisorg\disabled=true
[app]
news-feed\items\httpsfeedqgisorg\disabled=true
plugin_installer\checkOnStart=false
[plugins]
automatically-check-for-updates=false
[fonts]
downloadMissingFonts=false
[qgis]
checkVersion=false
showTips=false
[PythonPlugins]
processing=true
db_manager=false
MetaSearch=false
grassprovider=false
sagaprovider=false
otbprovider=false
"""

START = """
import sys
sys.path.insert(0, {root!r})
from scripts.qgis_user import start
start({module!r}, {function!r}, {folder!r}, {build!r})
"""


def run_in_desktop(module: str, function: str, folder: Path, build: Path, tools: Path | None = None) -> Any:
    """Installs the build's plugin, and returns what function(user, folder) returns. QGIS itself has no drivers."""
    home = folder / "home"
    settings = home / "profiles/default/QGIS/QGIS3.ini"
    settings.parent.mkdir(parents=True)
    settings.write_text(PROFILE)
    (home / "start.py").write_text(START.format(root=str(ROOT), module=module, function=function, folder=str(folder),
                                                build=str(build)))
    environment = {"PATH": "/usr/bin:/bin", "HOME": str(home), "LANG": "C.UTF-8", "GDAL_DRIVER_PATH": "disable",
                   "CSD_CCOGIF_TOOLS": str(tools or build), "PYTHONDONTWRITEBYTECODE": "1", "CPL_LOG": os.devnull}
    command = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1400x900x24 -dpi 96 -nolisten tcp", "qgis",
               "--noversioncheck", "--nologo", "--profiles-path", str(home), "--code", str(home / "start.py")]
    with (home / "log").open("w") as log:
        process = subprocess.Popen(command, env=environment, stdout=log, stderr=log, start_new_session=True)
    try:
        process.wait(timeout=600)
    except BaseException:
        os.killpg(process.pid, signal.SIGKILL)
        raise
    if not (home / "result.json").exists():
        raise RuntimeError((home / "log").read_text(errors="replace"))
    return json.loads((home / "result.json").read_text())
