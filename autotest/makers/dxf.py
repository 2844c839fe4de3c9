"""Drawings as CAD programs save them: closed polylines with bulges, and loose texts."""

Corner = tuple[float, float, float]


def polyline(layer: str, corners: list[Corner]) -> list[object]:
    """Each corner has the bulge of the side that starts at it: the tangent of a quarter of its anticlockwise turn."""
    vertices = [word for x, y, bulge in corners for word in (10, x, 20, y, 42, bulge)]
    return [0, "LWPOLYLINE", 8, layer, 90, len(corners), 70, 1, *vertices]


def text(layer: str, x: float, y: float, words: str) -> list[object]:
    return [0, "TEXT", 8, layer, 10, x, 20, y, 40, 2, 1, words]


def drawing(*entities: list[object]) -> str:
    words = [0, "SECTION", 2, "ENTITIES", *(word for entity in entities for word in entity), 0, "ENDSEC", 0, "EOF"]
    return "".join(f"{word}\n" for word in words)
