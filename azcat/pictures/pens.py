"""The same strokes as SVG and as TikZ."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod

from azcat.notation.writing.styles import latex_text
from azcat.pictures import svg as markup

Point = tuple[float, float]  # in pixels, y downwards

_SUBSCRIPTS = str.maketrans({"₁": "_1", "₂": "_2"})


class Pen(ABC):
    def __init__(self) -> None:
        self.strokes: list[str] = []

    @abstractmethod
    def path(self, points: list[Point], colour: str, width: float, dashed: bool = False, opacity: float = 1) -> None:
        """With round ends, so that a single point makes a dot."""

    @abstractmethod
    def fill(self, polygons: list[list[Point]], colour: str, opacity: float) -> None:
        """As one shape, so that no seams show."""

    @abstractmethod
    def text(self, at: Point, words: str, formula: str, size: int, centred: bool = False) -> None: ...


class SvgPen(Pen):
    def path(self, points: list[Point], colour: str, width: float, dashed: bool = False, opacity: float = 1) -> None:
        colour = "#00c000" if colour == "green" else colour
        if len(set(points)) == 1:
            (x, y), radius = points[0], width / 2 + 1.5
            self.strokes.append(markup.element("circle", cx=x, cy=y, r=radius, fill=colour, opacity=opacity))
            return
        style = {"stroke_dasharray": "4 4"} if dashed else {"stroke_linecap": "round", "stroke_linejoin": "round"}
        listed = " ".join(f"{x:g},{y:g}" for x, y in points)
        self.strokes.append(
            markup.element(
                "polyline", points=listed, fill="none", stroke=colour, stroke_width=width, opacity=opacity, **style
            )
        )

    def fill(self, polygons: list[list[Point]], colour: str, opacity: float) -> None:
        outline = "".join("M" + " ".join(f"{x:g},{y:g}" for x, y in polygon) + "Z" for polygon in polygons)
        self.strokes.append(markup.element("path", d=outline, fill=colour, opacity=opacity))

    def text(self, at: Point, words: str, formula: str, size: int, centred: bool = False) -> None:
        content, anchor = words + formula.replace("-", "−"), "middle" if centred else "start"
        self.strokes.append(markup.element("text", content, x=at[0], y=at[1], font_size=size, text_anchor=anchor))


class TikzPen(Pen):
    def path(self, points: list[Point], colour: str, width: float, dashed: bool = False, opacity: float = 1) -> None:
        listed = [f"({x:g},{y:g})" for x, y in points]
        if len(set(points)) == 1:
            self.strokes.append(
                rf"\fill[{colour}, opacity={opacity:g}] {listed[0]} circle[radius={width * 0.3 + 0.9:g}pt];"
            )
            return
        style = "dashed" if dashed else "line cap=round, line join=round"
        self.strokes.append(
            rf"\draw[{colour}, line width={width * 0.6:g}pt, opacity={opacity:g}, {style}] {' -- '.join(listed)};"
        )

    def fill(self, polygons: list[list[Point]], colour: str, opacity: float) -> None:
        outline = " ".join("".join(f"({x:g},{y:g}) -- " for x, y in polygon) + "cycle" for polygon in polygons)
        self.strokes.append(rf"\fill[{colour}, opacity={opacity:g}] {outline};")

    def text(self, at: Point, words: str, formula: str, size: int, centred: bool = False) -> None:
        typeset = re.sub(r"([-+])$", r"^{\1}", latex_text(formula)).replace("≥", r"\ge").replace("≤", r"\le")
        content = words + (f"${typeset.translate(_SUBSCRIPTS)}$" if formula else "")
        font, anchor = r"\tiny" if size < 11 else r"\scriptsize", "base" if centred else "base west"
        self.strokes.append(
            rf"\node[anchor={anchor}, inner sep=0pt, font={font}] at ({at[0]:g},{at[1]:g}) {{{content}}};"
        )
