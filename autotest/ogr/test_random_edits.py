"""Random runs of edits, on plans and on sheets. GEOS judges that what reads back is what was meant."""

import math
import random

import pytest

from ..makers import grids, subdivisions
from ..makers.ccogif import volume
from .conformance import copy
from .csd_conformance import parse, rings_of
from .editing import Editor, corners_of, exact, half_plane, is_within, moved, vertices_of
from .support import PLAN, read, shape, translate
from .test_csd_write_new import LETTERS, box, write


class Run:
    """Each polygon carries its FID in the field `tag`, by which it is found again."""

    def __init__(self, editor, generator, ids, tag, new_fields):
        self.editor, self.generator, self.ids, self.tag, self.new_fields = editor, generator, ids, tag, new_fields
        self.drawn = {feature.GetFID(): exact(feature.GetGeometryRef()) for feature in editor.polygons}
        self.moves = {}  # Those that were made in other layers alone, which the polygons are to follow.
        self.used = set()  # Places that have been dragged or renumbered, since doing both leaves no clue.
        self.touched = []
        self.frozen = set()  # Polygons with a line that has been reshaped, which are not redrawn as well.
        self.curved = {place for line in editor.lines for simple in corners_of(line.GetGeometryRef())
                       if simple.GetGeometryName() == "CIRCULARSTRING" for place in vertices_of(simple)}
        self.history = []

    def lots(self):
        return [feature.GetFID() for feature in self.editor.polygons
                if feature.items().get("polytype", "F") == "F" and feature.GetFID() not in self.frozen]

    def split(self):
        fid = self.generator.choice(self.lots())
        centre = self.drawn[fid].Centroid()
        knife = half_plane(centre.GetX(), centre.GetY(), self.generator.uniform(0, math.tau))
        halves = self.drawn[fid].Intersection(knife), self.drawn[fid].Difference(knife)
        # A cut beside a corner would be snapped to it.
        is_clear = all(shape("POINT (%r %r)" % place).Distance(knife.Boundary()) > 0.02
                       for line in self.editor.lines for place in vertices_of(line.GetGeometryRef()))
        if is_clear and all(half.GetGeometryName() == "POLYGON" for half in halves):
            self.touched.append(self.drawn[fid])
            self.drawn[fid], self.drawn[self.editor.split(fid, knife)] = halves

    def merge(self):
        kept = self.generator.choice(self.lots())
        for gone in self.lots():
            union = self.editor.stroked(kept).Union(self.editor.stroked(gone))
            meant = self.drawn[kept].Union(self.drawn[gone])
            if gone != kept and all(each.GetGeometryName() == "POLYGON" and each.GetGeometryCount() == 1 and
                                    is_within(each, each.Buffer(0.05).Buffer(-0.05), 0.03) for each in (union, meant)):
                self.editor.merge(kept, gone)
                del self.drawn[gone]
                self.drawn[kept] = meant
                return self.touched.append(meant)

    def drag(self):
        editor = self.editor
        layer = self.generator.choice([editor.points, editor.lines, editor.polygons, None])
        bounding = {place for each in self.drawn.values() for place in vertices_of(each)}
        # Any vertex of a line will do, unless the points alone are edited.
        places = {place for feature in (editor.points if layer is editor.points else editor.lines)
                  for place in vertices_of(feature.GetGeometryRef())} & bounding - self.curved - self.used
        if not places:
            return
        place = self.generator.choice(sorted(places))
        move = {place: tuple(round(value + self.generator.uniform(-0.4, 0.4), 3) for value in place)}
        at_it = [line for line in editor.lines if place in vertices_of(line.GetGeometryRef())]
        # A stretch that is changed in two layers at once has no one meaning.
        stretch = {vertex for line in at_it for vertex in vertices_of(line.GetGeometryRef())}
        is_inner = all(place != point.GetGeometryRef().GetPoint_2D() for point in editor.points)
        is_redrawn = any(each.Intersects(at_it[0].GetGeometryRef()) for each in self.touched)
        if stretch & self.used or (is_inner and is_redrawn):
            return
        self.used |= stretch | set(move.values())
        self.touched += [line.GetGeometryRef().Clone() for line in at_it]
        self.touched += [each for each in self.drawn.values() if place in vertices_of(each)]
        for each in editor.layers if layer is None else [layer]:
            editor.drag(each, move)
        if layer is editor.points or layer is editor.lines:
            self.moves.update(move)
            self.frozen |= {fid for fid, each in self.drawn.items() if is_inner and place in vertices_of(each)}
        else:
            self.drawn = {fid: moved(each, move) for fid, each in self.drawn.items()}
        self.history.append((layer and layer.GetName(), move))

    def add(self):
        centre = self.drawn[self.generator.choice(self.lots())].Centroid()
        x, y = (round(value + self.generator.uniform(-15, 15), 3) for value in centre.GetPoint_2D())
        added = shape(box(x, y, x + 7, y + 3)[0])
        fid = self.editor.add(self.editor.polygons, added, **self.new_fields)
        self.drawn[fid] = added
        self.touched.append(added)

    def delete(self):
        if len(self.lots()) > 2:
            fid = self.generator.choice(self.lots())
            self.editor.polygons.DeleteFeature(fid)
            self.touched.append(self.drawn.pop(fid))

    def renumber(self):
        layer, name = self.generator.choice(list(zip(self.editor.layers, self.ids)))
        feature = self.generator.choice(list(layer))
        places = set(vertices_of(feature.GetGeometryRef()))
        if feature[name] and not places & self.used:
            feature[name] += 1000
            layer.SetFeature(feature)
            self.used |= places
            self.touched.append(exact(feature.GetGeometryRef()))

    def play(self):
        edits = [self.split, self.merge, self.drag] * 2 + [self.add, self.delete, self.renumber]
        for _ in range(self.generator.randint(1, 6)):
            edit = self.generator.choice(edits)
            self.history.append(edit.__name__)
            edit()
        self.editor.sql(f"UPDATE {self.editor.polygons.GetName()} SET {self.tag} = fid")
        return self.editor.close()

    def assert_as_meant(self, polygons):
        assert sorted(int(row[self.tag]) for row in polygons) == sorted(self.drawn), self.history
        for row in polygons:
            assert is_within(exact(row.geometry), moved(self.drawn[int(row[self.tag])], self.moves)), self.history

    def assert_rest_unchanged(self, before, after, name):
        # A point comes to list the far part of a line that is cut, or an easement's connection.
        aside = {self.tag: None, **({"line_ids": None} if "POINT" in before[0].wkt else {})}
        rows = {row[name]: {**row, **aside} for row in after}
        for row in before:
            if all(exact(row.geometry).Distance(each) > 0.5 for each in self.touched):
                assert rows[row[name]] == {**row, **aside}, self.history


def edit_a_plan(seed, folder):
    generator = random.Random(seed)
    source = PLAN
    if seed % 3 == 0:
        given = [(wkt, dict(polytype=kind, polyident1=first, polyident2=second))
                 for wkt, kind, first, second in subdivisions.Subdivision(generator).features]
        source = write(*given, crs=7850, **LETTERS)[0]
    ids = "point_id", "line_id", "polygon_id"
    run = Run(Editor(source, folder / f"{seed}.gpkg"), generator, ids, "house_no",
              {"polyident1": "136C", "polyident2": "101-B"})
    heard = translate(run.play(), folder / f"{seed}.csd")
    assert heard.errors == [], run.history
    rings_of(parse((folder / f"{seed}.csd").read_bytes()))
    before, after = read(source), read(folder / f"{seed}.csd", VALIDATE="YES")
    run.assert_as_meant(after["polygons"])
    for layer, name in zip(("points", "lines", "polygons"), ids):
        run.assert_rest_unchanged(before[layer], after[layer], name)
    errors = after["problems"].column("severity").count("error")
    assert heard.warned(f"has {errors} error") == (errors > 0), run.history


def edit_a_sheet(seed, folder):
    source = volume(grids.area_grid(4, ("INT", "REAL")[seed % 2], vertices=4))
    names = "grid_points", "grid_lines", "grid_polygons"
    run = Run(Editor(source, folder / f"{seed}.gpkg", names), random.Random(seed), ["entity_id"] * 3, "NAME", {})
    result = copy(run.play())
    assert result.messages.errors == []
    before, after = read(source), result.read(VALIDATE="YES")
    run.assert_as_meant(after["grid_polygons"])
    for name in names:
        run.assert_rest_unchanged(before[name], after[name], "entity_id")
    assert set(after["problems"].column("rule")) <= ({"doubled-line"} if result.messages.warned("doubled") else set())


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("edit", [edit_a_plan, edit_a_sheet])
def test_random_run(edit, seed, tmp_path):
    edit(seed, tmp_path)
