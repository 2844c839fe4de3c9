"""Correct plans on any grid. Each is drawn in metres on the spheroid, about one place, and PROJ's geodesics (as its
azimuthal equidistant projection) carry it to the grid. So its stated values owe nothing to the grid's coordinates."""

import math
import random
import re

from osgeo import osr

from . import csd
from .csd import XY

GRIDS = "ALB BIO BRO BCG CARN CIG CKIG COL ESP EXM GCG GOLD JCG KALB KAR KUN LCG MRCG PCG PHG".split()


def system(definition: str) -> osr.SpatialReference:
    crs = osr.SpatialReference()
    crs.SetFromUserInput(definition)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


class SurveyedPlan(csd.Plan):
    """`grid` is an MGA zone, the code of a project grid, or G for longitude and latitude."""

    def __init__(self, grid: str, centre: XY, turn: float = 0, height: float = 0, is_at_height: bool = True) -> None:
        super().__init__()
        self.turn, self.height, self.decimals = turn, height, 9 if grid == "G" else 3
        self.scale = 1 / (1 + height / 6371000) if is_at_height else 1
        target, self.record_4 = "+proj=longlat +ellps=GRS80", ""
        if grid.isdigit():
            target, self.record_4 = f"+proj=utm +zone={grid} +south +ellps=GRS80", csd.mga(int(grid))
        elif grid != "G":
            crs = system(f"EPSG:{8013 + GRIDS.index(grid)}")
            values = [crs.GetProjParm(name) for name in ("central_meridian", "false_easting", "false_northing",
                                                         "scale_factor")]
            target = crs.ExportToProj4().replace("+towgs84=0,0,0,0,0,0,0", "")
            self.record_4 = '4,1,"{}2020",0,{:.7f},0.6416666,0.0,{},{},{},0.0'.format(grid, *values)
        self.to_grid = osr.CoordinateTransformation(
            system(f"+proj=aeqd +lon_0={centre[0]} +lat_0={centre[1]} +ellps=GRS80"), system(target))

    def at(self, place: XY) -> str:
        turned = complex(*place) * complex(math.cos(self.turn), math.sin(self.turn))
        x, y, _ = self.to_grid.TransformPoint(turned.real, turned.imag)
        return f"{x:.{self.decimals}f},{y:.{self.decimals}f}"

    def rows(self, description: str = "TEST PLAN") -> list[str]:
        """They claim a high accuracy, so that it cannot excuse anything."""
        text = "\n".join(super().rows(description)).replace(",12.500,0.020,", f",{self.height:.3f},0.001,")
        text = text.replace(",15000,", ",1000000,").replace(",0.0042,", ",0.0001,").replace(csd.mga(), self.record_4)
        text = re.sub(r"(?m)^14,.*", "", text if self.record_4 else text.replace(",T,\"\",\"", ",G,\"\",\"", 1))
        return csd.with_counts([row for row in text.split("\n") if row])


def random_site(generator: random.Random) -> SurveyedPlan:
    grid = generator.choice(["49", "50", "51", "52", "G", *generator.sample(GRIDS, 4)])
    west, east, south, north = 114.0, 128.0, -31.0, -20.0
    if grid.isdigit():
        west, east = max(113.0, 6 * int(grid) - 186.4), min(128.9, 6 * int(grid) - 179.6)
    elif grid != "G":
        area = system(f"EPSG:{8013 + GRIDS.index(grid)}").GetAreaOfUse()
        west, east = area.west_lon_degree + 0.02, area.east_lon_degree - 0.02
        south, north = area.south_lat_degree + 0.02, area.north_lat_degree - 0.02
    return SurveyedPlan(grid, (generator.uniform(west, east), generator.uniform(south, north)),
                        generator.uniform(0, math.tau), generator.uniform(0, 600), generator.random() < 0.7)


def draw_widening(plan: csd.Plan, generator: random.Random) -> None:
    """A lot with an easement, and a road widening between two arcs that are tangent where they start."""
    size = 40 * 125 ** generator.random()
    width, depth = size * generator.uniform(0.4, 0.6), size * generator.uniform(0.4, 0.7)
    inner = width * generator.uniform(1.5, 4)
    outer = inner * generator.uniform(1.1, 2)

    def arc_end(radius: float) -> XY:
        return width, depth - radius + math.sqrt(radius ** 2 - width ** 2)

    start, near, far = (0.0, depth), arc_end(inner), arc_end(outer)
    plan.line(start, near, (0, depth - inner))
    plan.line(start, far, (0, depth - outer))
    west, east = (0.0, depth / 10), (width, depth / 10)
    plan.polygon([(0, 0), west, start, near, east, (width, 0)], "F", "1")
    middle = (width * 0.9, depth + sum(math.sqrt(r ** 2 - (width * 0.9) ** 2) - r for r in (inner, outer)) / 2)
    plan.polygon([start, far, near], "R", "", "WDG", label=middle)
    plan.polygon([(0, 0), west, east, (width, 0)], "X", "136C", "1-A")
    plan.polygon([(0, 0), west, start, far, near, east, (width, 0)], "M", "SURROUND", "67120")
    plan.tie((0, 0), (-size / 5, -size / 7), "SSM 1")
