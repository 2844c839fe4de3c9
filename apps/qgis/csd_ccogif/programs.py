"""Finding and running ogrconvert and ogrcheck. Nothing here needs QGIS."""

from __future__ import annotations

import glob
import json
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Protocol

VARIABLE = "CSD_CCOGIF_TOOLS"
HOW_TO_GET = (
    "The programs ogrconvert and ogrcheck were not found. On Windows, install the plugin from "
    "csd_ccogif-qgis-windows.zip, which holds them. On Linux, install the package gdal-csd-ccogif, or build it with "
    "./quickstart.sh and choose its build folder under Vector, CSD and CCOGIF, Folder of the programs. "
    f"The variable {VARIABLE} can name that folder too.")


class Feedback(Protocol):
    """What a QgsTask and a QgsProcessingFeedback have in common."""

    def isCanceled(self) -> bool: ...

    def setProgress(self, percent: float) -> None: ...


class Failure(Exception):
    """Its arguments are the messages for the user."""

    def __str__(self) -> str:
        return "\n".join(self.args)


class Cancelled(Exception):
    pass


@dataclass
class Problem:
    severity: str
    rule: str
    message: str
    entity: str | None
    entity_id: int | None
    x: float | None
    y: float | None


@dataclass
class Description:
    """What `ogrconvert --describe` prints."""

    failure: str
    crs: str
    is_ours: bool
    is_damaged: bool
    is_datum_assumed: bool
    is_line_work: bool
    cad_layers: dict[str, int]


@dataclass
class Outcome:
    messages: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    crs: str = ""  # WKT of the problems' places, where it was asked for.


def flagged(flag: str, values: Sequence[str]) -> list[str]:
    return [word for value in values for word in (flag, value)]


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")


def _wait(process: subprocess.Popen[bytes], printed: Path, feedback: Feedback) -> None:
    while not feedback.isCanceled():
        try:
            process.wait(timeout=0.05)
            return
        except subprocess.TimeoutExpired:
            percents = re.findall(r"(\d+)\.\.\.", _read(printed)[:100])
            if percents:
                feedback.setProgress(float(percents[-1]))
    process.kill()
    process.wait()
    raise Cancelled


def _run(command: Sequence[str | Path], feedback: Feedback) -> tuple[int, str, list[str]]:
    """The exit code, the output and the messages."""
    # These would send the messages elsewhere, or bury them.
    environment = {name: value for name, value in os.environ.items() if name not in ("CPL_LOG", "CPL_DEBUG")}
    # Files cannot fill up as pipes do, and can be read while the program runs on every system.
    with tempfile.TemporaryDirectory() as folder:
        printed, said = Path(folder, "stdout"), Path(folder, "stderr")
        with printed.open("wb") as stdout, said.open("wb") as stderr:
            try:
                process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr,
                                           env=environment, creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))
            except OSError as error:
                raise Failure(f"{command[0]} cannot be started: {error.strerror}") from error
            _wait(process, printed, feedback)
        return process.returncode, _read(printed), [line for line in _read(said).splitlines() if line.strip()]


@dataclass(frozen=True)
class Programs:
    ogrconvert: str
    ogrcheck: str

    @staticmethod
    def find(chosen_folder: str = "") -> Programs:
        own = Path(__file__).parent
        for folder in (os.environ.get(VARIABLE), chosen_folder, own / "bin", own, *os.get_exec_path()):
            programs = Programs.within(Path(folder)) if folder else None
            if programs:
                return programs
        raise Failure(HOW_TO_GET)

    @staticmethod
    def within(folder: Path) -> Programs | None:
        paths = [str(folder.absolute() / name) + (".exe" if os.name == "nt" else "")
                 for name in ("ogrconvert", "ogrcheck")]
        return Programs(*paths) if all(os.path.isfile(path) and os.access(path, os.X_OK) for path in paths) else None

    def _ogrconvert(self, arguments: Sequence[str | Path], feedback: Feedback) -> tuple[str, list[str]]:
        code, printed, messages = _run([self.ogrconvert, *arguments], feedback)
        if code != 0:
            raise Failure(*messages or [f"ogrconvert stopped with the code {code}"])
        return printed, messages

    def grids(self, feedback: Feedback) -> list[str]:
        return self._ogrconvert(["--grids"], feedback)[0].split()

    def describe(self, path: Path, feedback: Feedback, open_options: Sequence[str] = ()) -> Description:
        printed, _ = self._ogrconvert([*flagged("-oo", open_options), "--describe", path.absolute()], feedback)
        found = json.loads(printed)
        return Description(found["failure"], found["crs"], found["is_ours"], found["is_damaged"],
                           found["is_datum_assumed"], found["is_line_work"],
                           {layer["name"]: layer["entities"] for layer in found["cad_layers"]})

    def convert(self, source: Path, target: Path, arguments: Sequence[str], feedback: Feedback) -> list[str]:
        """Replaces the target only once the new file is whole. Returns the drivers' warnings."""
        staging = glob.escape(str(target)) + ".partial[0-9]*"
        others = set(glob.glob(staging))
        try:
            return self._ogrconvert(["--overwrite", *arguments, source.absolute(), target.absolute()], feedback)[1]
        except Cancelled:
            # The program had no time to remove it.
            for folder in set(glob.glob(staging)) - others:
                shutil.rmtree(folder, ignore_errors=True)
            raise

    def check(self, path: Path, feedback: Feedback, arguments: Sequence[str] = ()) -> Outcome:
        code, printed, messages = _run([self.ogrcheck, "--json", *arguments, "--", path.absolute()], feedback)
        try:
            (result,) = json.loads(printed)["files"]
        except ValueError:
            raise Failure(*messages or [f"ogrcheck stopped with the code {code}"]) from None
        if code not in (0, 1):
            raise Failure(*([f"{path}: {result['failure']}"] if result["failure"] else []), *messages)
        if result["recovery"]:
            messages.append(f"Warning: {path}: {result['recovery']}")
        return Outcome(messages, [Problem(row["severity"], row["rule"], row["message"], row["entity"], row["entity_id"],
                                          row["x"], row["y"]) for row in result["problems"]])
