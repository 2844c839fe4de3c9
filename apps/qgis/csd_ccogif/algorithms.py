"""The Processing provider, for models, scripts and batch mode."""

from __future__ import annotations

import shlex
from pathlib import Path
from typing import Any

from qgis.core import (QgsCoordinateReferenceSystem, QgsFeatureRequest, QgsProcessing, QgsProcessingAlgorithm,
                       QgsProcessingException, QgsProcessingFeatureSource, QgsProcessingFeatureSourceDefinition,
                       QgsProcessingOutputLayerDefinition, QgsProcessingOutputNumber, QgsProcessingParameterBoolean,
                       QgsProcessingParameterCrs, QgsProcessingParameterEnum, QgsProcessingParameterFeatureSink,
                       QgsProcessingParameterFeatureSource, QgsProcessingParameterField, QgsProcessingParameterFile,
                       QgsProcessingParameterFileDestination, QgsProcessingParameterString, QgsProcessingProvider,
                       QgsProperty, QgsVectorLayer, QgsWkbTypes)
from qgis.PyQt.QtGui import QIcon

from . import jobs
from .dropping import ICON, KEY
from .geopackage import GeoPackage, as_feature, loaded_layers, source_of
from .overwriting import EXTENSIONS, IMPORTED, PLAN_OR_SHEET, content_of, files_of_sink, refuse_same_file
from .panel import verdict
from .programs import Cancelled, Failure, Outcome, flagged
from .questions import TITLE
from .snapshot import Snapshot

Parameters = dict[str, Any]
OUR_FILES = "Plans and sheets (*.csd *.CSD *.asc *.ASC *.tap *.TAP)"


class Algorithm(QgsProcessingAlgorithm):
    """The class's docstring is its help. `prepare_job` runs on the main thread, and `run_job` on any."""

    NAME = TITLE_IN_TOOLBOX = ""
    MAY_REPLACE = ""  # The one kind of our files that it writes.

    def name(self) -> str:
        return self.NAME

    def displayName(self) -> str:
        return self.TITLE_IN_TOOLBOX

    def shortHelpString(self) -> str:
        return " ".join((self.__doc__ or "").split())

    def createInstance(self) -> Algorithm:
        return type(self)()

    def prepare_job(self, parameters: Parameters, context: Any) -> None:
        raise NotImplementedError

    def run_job(self, parameters: Parameters, context: Any, feedback: Any) -> tuple[list[str], Parameters]:
        """The drivers' messages, and the results."""
        raise NotImplementedError

    def prepareAlgorithm(self, parameters: Parameters, context: Any, feedback: Any) -> bool:
        self.failure: Failure | None = None
        self.inputs: list[Path] = []
        try:
            self.prepare_job(parameters, context)
        except Failure as failure:
            # Raised here, its text would not reach a script.
            self.failure = failure
        return True

    def processAlgorithm(self, parameters: Parameters, context: Any, feedback: Any) -> Parameters:
        try:
            if self.failure:
                raise self.failure
            self.guard_outputs(parameters, context, feedback)
            messages, results = self.run_job(parameters, context, feedback)
        except Cancelled:
            return {}
        except Failure as failure:
            raise QgsProcessingException(str(failure)) from None
        for message in messages:
            feedback.pushWarning(message)
        return results

    def guard_outputs(self, parameters: Parameters, context: Any, feedback: Any) -> None:
        """No output may replace an input, another output, or one of our files of another kind."""
        templates = jobs.values_of("TEMPLATE", self.options(parameters, context))
        needed, outputs = [*self.inputs, *map(Path, templates)], []
        for definition in self.parameterDefinitions():
            name = definition.name()
            if isinstance(definition, QgsProcessingParameterFile):
                needed += map(Path, filter(None, [self.parameterAsFile(parameters, name, context)]))
            elif isinstance(definition, QgsProcessingParameterFileDestination):
                outputs.append(list(map(Path, filter(None, [self.parameterAsFileOutput(parameters, name, context)]))))
            elif isinstance(definition, QgsProcessingParameterFeatureSink):
                # QGIS's own ways to read it would create the layer, or queue it for loading.
                value = parameters.get(name)
                value = value.sink if isinstance(value, QgsProcessingOutputLayerDefinition) else value
                value = value.valueAsString(context.expressionContext())[0] if isinstance(value, QgsProperty) else value
                outputs.append(files_of_sink(str(value or "")))
        for files in outputs:
            for path in files:
                refuse_same_file(path, needed)
                content = content_of(path, jobs.programs(), feedback)
                if content not in ("", self.MAY_REPLACE):
                    raise Failure(f"{path} is {content}, which would be lost. Choose another name")
            needed += files

    def add_options(self, title: str) -> None:
        self.addParameter(QgsProcessingParameterString("OPTIONS", f"{title} (NAME=VALUE, parted by blanks)",
                                                       optional=True))

    def options(self, parameters: Parameters, context: Any) -> list[str]:
        words = shlex.shlex(self.parameterAsString(parameters, "OPTIONS", context), posix=True)
        # A backslash is part of a path on Windows, and an apostrophe part of a name.
        words.whitespace_split, words.escape, words.commenters, words.quotes = True, "", "", '"'
        try:
            return list(words)
        except ValueError as error:
            raise Failure(f"OPTIONS: {error}") from None

    def add_datum(self) -> None:
        self.addParameter(QgsProcessingParameterEnum("DATUM", "Datum of a plan", ["As the file says", *jobs.DATUMS],
                                                     defaultValue=0))

    def open_options(self, parameters: Parameters, context: Any) -> list[str]:
        datum = self.parameterAsEnum(parameters, "DATUM", context)
        return self.options(parameters, context) + ([f"DATUM={jobs.DATUMS[datum - 1]}"] if datum else [])

    def input_file(self, parameters: Parameters, context: Any) -> Path:
        return Path(self.parameterAsFile(parameters, "INPUT", context))

    def output_file(self, parameters: Parameters, context: Any) -> Path:
        path = Path(self.parameterAsFileOutput(parameters, "OUTPUT", context))
        path.parent.mkdir(parents=True, exist_ok=True)
        return path


class Import(Algorithm):
    """Makes an editable GeoPackage of a CSD plan or a CCOGIF sheet, with its styles and its problems."""

    NAME, TITLE_IN_TOOLBOX = "import", "Import a plan or a sheet"
    MAY_REPLACE = IMPORTED

    def initAlgorithm(self, _configuration: Any = None) -> None:
        self.addParameter(QgsProcessingParameterFile("INPUT", "Plan or sheet",
                                                     fileFilter=f"{OUR_FILES};;All files (*)"))
        self.add_datum()
        self.addParameter(QgsProcessingParameterBoolean("RECOVER", "Recover a damaged sheet", False))
        self.addParameter(QgsProcessingParameterBoolean("OVERWRITE", "Replace a GeoPackage and its edits", False))
        self.add_options("Open options")
        self.addParameter(QgsProcessingParameterFileDestination("OUTPUT", "GeoPackage", "GeoPackage (*.gpkg)"))

    def prepare_job(self, parameters: Parameters, context: Any) -> None:
        self.target = self.output_file(parameters, context)
        if loaded_layers(self.target):
            raise Failure(f"{self.target} is open in this project. Remove its layers, or choose another name")
        has_content = self.target.exists() and self.target.stat().st_size > 0
        if has_content and not self.parameterAsBoolean(parameters, "OVERWRITE", context):
            raise Failure(f"{self.target} exists, and may hold edits. Set OVERWRITE to replace it")

    def run_job(self, parameters: Parameters, context: Any, feedback: Any) -> tuple[list[str], Parameters]:
        options = self.open_options(parameters, context)
        if self.parameterAsBoolean(parameters, "RECOVER", context):
            options.append("RECOVER=YES")
        source = self.input_file(parameters, context)
        messages = jobs.programs().convert(source, self.target, ["-f", "GPKG", *flagged("-oo", options)], feedback)
        return jobs.datum_warnings(source, options, feedback) + messages, {"OUTPUT": str(self.target)}


class Check(Algorithm):
    """Lists the problems of a plan or a sheet. For an imported GeoPackage, they are those of the file that saving
    it would give, with its unsaved edits."""

    NAME, TITLE_IN_TOOLBOX = "check", "Check a plan or a sheet"

    def initAlgorithm(self, _configuration: Any = None) -> None:
        self.addParameter(QgsProcessingParameterFile("INPUT", "Plan, sheet or GeoPackage",
                                                     fileFilter=f"{OUR_FILES};;GeoPackage (*.gpkg);;All files (*)"))
        self.add_datum()
        self.add_options("Open options")
        self.addParameter(QgsProcessingParameterFeatureSink("OUTPUT", "Problems",
                                                            QgsProcessing.SourceType.TypeVectorPoint))
        self.addParameter(QgsProcessingParameterFileDestination("REPORT", "Report", "HTML (*.html)", optional=True,
                                                                createByDefault=False))
        self.addOutput(QgsProcessingOutputNumber("ERRORS", "Errors"))
        self.addOutput(QgsProcessingOutputNumber("WARNINGS", "Warnings"))

    def prepare_job(self, parameters: Parameters, context: Any) -> None:
        self.source = self.input_file(parameters, context)
        self.snapshot = Snapshot(self.source) if self.source.suffix.lower() == ".gpkg" else None
        self.fields = QgsVectorLayer("Point?field=severity:string(0)&field=rule:string(0)&field=entity:string(0)"
                                     "&field=entity_id:long&field=message:string(0)", "", "memory").fields()

    def run_job(self, parameters: Parameters, context: Any, feedback: Any) -> tuple[list[str], Parameters]:
        report = self.parameterAsFileOutput(parameters, "REPORT", context)
        options = self.open_options(parameters, context)
        arguments = flagged("-oo", options) + flagged("--html", [report] if report else [])

        def check_file(path: Path) -> Outcome:
            found = jobs.programs().check(path, feedback, arguments)
            return Outcome(jobs.datum_warnings(path, options, feedback) + found.messages, found.problems,
                           jobs.programs().describe(path, feedback, [*options, "RECOVER=YES"]).crs)

        outcome = jobs.check(self.snapshot, feedback, check_file) if self.snapshot else check_file(self.source)
        crs = outcome.crs or (GeoPackage.read(self.source).crs if self.snapshot else "")
        sink, name = self.parameterAsSink(parameters, "OUTPUT", context, self.fields, QgsWkbTypes.Type.Point,
                                          QgsCoordinateReferenceSystem.fromWkt(crs))
        if sink is None or not sink.addFeatures([as_feature(problem, self.fields) for problem in outcome.problems]):
            raise Failure(f"{name}: the problems cannot be written")
        feedback.pushInfo(f"{self.source.name}: {verdict(outcome.problems)}")
        errors = sum(problem.severity == "error" for problem in outcome.problems)
        return outcome.messages, {"OUTPUT": name, "ERRORS": errors, "WARNINGS": len(outcome.problems) - errors,
                                  **({"REPORT": report} if report else {})}


class Export(Algorithm):
    """Writes a GeoPackage, with its unsaved edits, as CSD (.csd) or CCOGIF (.asc, .tap). Any other vector file will
    do too. A failure leaves an existing file as it was."""

    NAME, TITLE_IN_TOOLBOX = "export", "Export as CSD or CCOGIF"
    MAY_REPLACE = PLAN_OR_SHEET

    def initAlgorithm(self, _configuration: Any = None) -> None:
        self.addParameter(QgsProcessingParameterFile("INPUT", "GeoPackage",
                                                     fileFilter="GeoPackage (*.gpkg);;All files (*)"))
        self.add_options("Creation options")
        self.addParameter(QgsProcessingParameterFileDestination(
            "OUTPUT", "Plan or sheet", "CSD plan (*.csd);;CCOGIF (*.asc);;CCOGIF tape image (*.tap)"))

    def prepare_job(self, parameters: Parameters, context: Any) -> None:
        self.source = self.input_file(parameters, context)
        self.snapshot = Snapshot(self.source) if self.source.suffix.lower() == ".gpkg" else None

    def run_job(self, parameters: Parameters, context: Any, feedback: Any) -> tuple[list[str], Parameters]:
        target, arguments = self.output_file(parameters, context), flagged("-dsco", self.options(parameters, context))
        if target.suffix.lower() not in EXTENSIONS:
            raise Failure(f"{target}: expected a name that ends in .csd, .asc or .tap")
        messages = (jobs.save(self.snapshot, target, arguments, feedback) if self.snapshot
                    else jobs.programs().convert(self.source, target, arguments, feedback))
        return messages, {"OUTPUT": str(target)}


class FromDrawing(Algorithm):
    """Makes a CSD plan from the lines, arcs and texts of a DXF, or from a layer of polygons. A drawing is taken to be
    on the grid; a layer that has a coordinate system is reprojected to it."""

    NAME, TITLE_IN_TOOLBOX = "from_drawing", "New plan from a drawing"
    MAY_REPLACE = PLAN_OR_SHEET
    LISTS = {"LAYERS": "CAD layers of boundaries and names, if not all", "INTEREST_LAYERS": "CAD layers of easements",
             "TIE_LAYERS": "CAD layers of ties"}

    def initAlgorithm(self, _configuration: Any = None) -> None:
        self.addParameter(QgsProcessingParameterFeatureSource("INPUT", "DXF file or polygon layer",
                                                              [QgsProcessing.SourceType.TypeVector]))
        self.addParameter(QgsProcessingParameterCrs("CRS", "Grid", optional=True))
        self.addParameter(QgsProcessingParameterField("NAME_FIELD", "Field of lot numbers",
                                                      parentLayerParameterName="INPUT", optional=True))
        for name, title in self.LISTS.items():
            self.addParameter(QgsProcessingParameterString(name, f"{title} (parted by commas)", optional=True))
        self.addParameter(QgsProcessingParameterFile("TEMPLATE", "Accepted plan, for its code letters", extension="csd",
                                                     optional=True))
        self.add_options("Creation options")
        self.addParameter(QgsProcessingParameterFileDestination("OUTPUT", "Plan", "CSD plan (*.csd)"))

    def prepare_job(self, parameters: Parameters, context: Any) -> None:
        def text(name: str) -> str:
            return str(self.parameterAsString(parameters, name, context))

        given = parameters.get("INPUT")
        whole = given.source if isinstance(given, QgsProcessingFeatureSourceDefinition) else given
        layer = self.parameterAsVectorLayer({"INPUT": whole}, "INPUT", context)
        if layer is None:
            raise Failure(self.invalidSourceError(parameters, "INPUT"))
        source = source_of(layer)
        self.inputs = [source[0]] if source else []
        crs = self.parameterAsCrs(parameters, "CRS", context)
        boundaries, interests, ties = ([each.strip() for each in text(name).split(",") if each.strip()]
                                       for name in self.LISTS)
        drawing = jobs.drawing_of(layer, text("NAME_FIELD"), self.chosen_ids(parameters, context))
        self.plan = jobs.NewPlan(drawing, self.output_file(parameters, context),
                                 crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt(), text("TEMPLATE"),
                                 boundaries, interests, ties, self.options(parameters, context))

    def chosen_ids(self, parameters: Parameters, context: Any) -> set[int] | None:
        """None where the whole layer is wanted."""
        given = parameters.get("INPUT")
        # The filter came with QGIS 3.32.
        if not isinstance(given, QgsProcessingFeatureSourceDefinition) or not (
                given.selectedFeaturesOnly or given.featureLimit >= 0 or getattr(given, "filterExpression", "")):
            return None
        source = self.parameterAsSource(parameters, "INPUT", context)
        # The writer has its own word on a bad shape, and none may be skipped unseen.
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        return {feature.id() for feature in source.getFeatures(QgsFeatureRequest(), unchecked)}

    def run_job(self, parameters: Parameters, context: Any, feedback: Any) -> tuple[list[str], Parameters]:
        return self.plan.write(feedback), {"OUTPUT": str(self.plan.target)}


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return KEY

    def name(self) -> str:
        return TITLE

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def loadAlgorithms(self) -> None:
        for algorithm in (Import, Check, Export, FromDrawing):
            self.addAlgorithm(algorithm())
