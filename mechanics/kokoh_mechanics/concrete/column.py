"""Rectangular and circular columns, tied or with a spiral."""

from collections.abc import Mapping
from functools import cached_property
from typing import Annotated, Any, ClassVar

import numpy as np
from attrs import field, frozen

from kokoh_kernel import Measure, Outline, Record
from kokoh_kernel.expr import Floats

from ..shapes import Circle, Shape, on_circle, rectangle
from .bars import Bars, Links
from .section import Depth, RcSection, Width


@frozen(kw_only=True)
class PerFace(Record):
    """How many bars, or tie legs, lie along a face of width b and along one of depth h."""

    b: Annotated[int, Measure("", "n_b", least=2)]
    h: Annotated[int, Measure("", "n_h", least=2)]


@frozen(kw_only=True, slots=False, cache_hash=True)
class RcColumn(RcSection):
    role: ClassVar[str] = "column"

    b: Width | None = field(default=None, metadata={"example": '"500 mm"', "unless": "diameter"})
    h: Depth | None = field(default=None, metadata={"example": '"500 mm"', "unless": "diameter"})
    diameter: Annotated[float | None, Measure("mm", "D", least=50, most=10_000)] = None
    bars: Bars = field(metadata={"example": '"8D19"'})
    bars_per_face: PerFace | None = None
    ties: Links | None = field(default=None, metadata={"example": '"3D10-100"'})
    legs_per_face: PerFace | None = None
    spiral: Links | None = None

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        sizes = (self.b is not None, self.h is not None, self.diameter is not None)
        if sizes not in ((True, True, False), (False, False, True)):
            raise ValueError("give either b and h, or diameter")
        if self.ties and self.spiral:
            raise ValueError("give either ties or spiral")
        if self.least_size <= 2 * (self.inset + self.bars.diameter):
            raise ValueError("the cover and the ties leave no room for the bars")
        if self.round_cage:
            self._validate_round_cage()
        else:
            self._validate_square_cage()

    def _validate_round_cage(self) -> None:
        if self.bars_per_face or self.legs_per_face:
            raise ValueError("bars on a circle take no bars_per_face or legs_per_face")
        if self.links and self.links.legs != 2:
            raise ValueError('a hoop or a spiral has no count of legs; write it as "D10-75"')
        if self.bars.count < 3:
            raise ValueError("a circle of bars needs at least 3")

    def _validate_square_cage(self) -> None:
        count = self.bars.count
        if self.bars_per_face is None and count % 4:
            raise ValueError(
                f"{count} bars cannot be shared equally by four faces; "
                "give bars_per_face = { b = 3, h = 4 }, which counts the corners on both"
            )
        if (placed := 2 * (self.face_bars.b + self.face_bars.h) - 4) != count:
            raise ValueError(f"bars_per_face places {placed} bars, but `bars` has {count}")
        if self.face_legs.b > self.face_bars.b or self.face_legs.h > self.face_bars.h:
            raise ValueError("legs_per_face has more legs on a face than it has bars to hook round")

    @classmethod
    def keys_from(cls, outline: Outline) -> Mapping[str, Any] | None:
        if outline.material_type not in (None, "concrete"):
            return None
        depth, width = outline.sizes.get("depth"), outline.sizes.get("width")
        sizes = {"rectangle": {"b": width, "h": depth}, "circle": {"diameter": depth}}
        found = sizes.get(outline.shape)
        return None if found is None else {"concrete": outline.material, **found}

    @property
    def links(self) -> Links | None:
        return self.ties or self.spiral

    @property
    def main_bars(self) -> tuple[Bars, ...]:
        return (self.bars,)

    @property
    def sizes(self) -> tuple[float, float]:
        """Overall, along local axes 3 and 2."""
        return self.diameter or self.b or 0.0, self.diameter or self.h or 0.0

    @property
    def least_size(self) -> float:
        return min(self.sizes)

    @property
    def round_cage(self) -> bool:
        return self.diameter is not None or self.spiral is not None

    @property
    def face_bars(self) -> PerFace:
        equal = self.bars.count // 4 + 1
        return self.bars_per_face or PerFace(b=equal, h=equal)

    @property
    def face_legs(self) -> PerFace:
        legs = self.links.legs if self.links else 2
        bars = self.face_bars  # a leg needs a bar to hook round
        return self.legs_per_face or PerFace(b=min(legs, bars.b), h=min(legs, bars.h))

    @cached_property
    def outline(self) -> Shape:
        return Circle(self.diameter) if self.diameter else rectangle(*self.sizes)

    def bar_layout(self) -> Floats:
        count, size = self.bars.count, self.bars.diameter
        x, y = (side / 2 - self.inset - size / 2 for side in self.sizes)
        if self.round_cage:
            centres = on_circle(min(x, y), 2 * np.pi * np.arange(count) / count)
        else:
            across, up = np.linspace(-x, x, self.face_bars.b), np.linspace(-y, y, self.face_bars.h)
            ends = [(u, v) for v in (y, -y) for u in across]
            centres = np.array(ends + [(u, v) for v in up[1:-1] for u in (-x, x)])
        return np.column_stack([centres, np.full(count, size)])

    def link_paths(self) -> list[Floats]:
        if self.links is None:
            return []
        x, y = (side / 2 - self.cover - self.links.diameter / 2 for side in self.sizes)
        if self.round_cage:
            return [Circle(2 * min(x, y)).boundary]
        bars, legs, reach = (
            self.face_bars,
            self.face_legs,
            (self.bars.diameter + self.link_diameter) / 2,
        )

        def inner_legs(half: float, bars: int, legs: int) -> Floats:
            held = np.linspace(0, bars - 1, legs).round().astype(int)[1:-1]
            centres = np.linspace(reach - half, half - reach, bars)[held]
            return np.asarray(centres + np.copysign(reach, centres))

        return [
            rectangle(2 * x, 2 * y).boundary,
            *(np.array([(u, -y), (u, y)]) for u in inner_legs(x, bars.b, legs.b)),
            *(np.array([(-x, v), (x, v)]) for v in inner_legs(y, bars.h, legs.h)),
        ]

    def __str__(self) -> str:
        size = f"Ø{self.diameter:g}" if self.diameter else f"{self.b:g} × {self.h:g}"
        links = str(self.links or "").removeprefix("2" * self.round_cage)  # a hoop has no legs
        return self._describe(size, {"bars": self.bars, "spiral" if self.spiral else "ties": links})

    def assumptions(self) -> tuple[str, ...]:
        found = super().assumptions()
        if self.round_cage:
            return (*found, "The bars lie evenly on a circle, with one on the positive 2 axis.")
        if self.bars_per_face is None:
            found += (f"Every face has {self.face_bars.b} bars (`bars_per_face`).",)
        if self.ties and self.ties.legs > 2 and self.legs_per_face is None:
            legs = f"{self.face_legs.b} legs along b and {self.face_legs.h} along h"
            found += (f"The ties have {legs}, each round a bar (`legs_per_face`).",)
        return found
