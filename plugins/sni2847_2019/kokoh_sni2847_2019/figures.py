"""A member's section with its bars, and its interaction diagram with the demands."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

import numpy as np

from kokoh_kernel import Calc, Edition, Figure, Mark, Result, Zone
from kokoh_kernel.expr import Floats
from kokoh_mechanics.concrete import RcBeam, RcColumn, RcSection

from .axial import axial_cap, factors_at, states_along, surface_of
from .edition import edition
from .strength import strain_model


@edition.figure(on=(RcBeam, RcColumn))
def draw(
    edition: Edition, zone: Zone, results: Sequence[Result], forces: Mapping[str, Floats]
) -> Iterator[Figure]:
    section, where = zone.section, f", {zone.name}" if zone.name else ""
    assert isinstance(section, RcSection)
    yield _section(section, f"Section{where}")
    if len(forces["P"]):
        governing = _governing_load(results)
        yield _interaction(edition, section, governing, forces, f"Interaction{where}")
        if forces["M2"].any() and (contour := _contour(edition, section, governing[0])) is not None:
            yield _moments(contour, governing, forces, f"Moments{where}")


@lru_cache(maxsize=64)
def _section(section: RcSection, title: str) -> Figure:
    layout = section.bar_layout()
    bars = (
        Mark("bar", layout[layout[:, 2] == size, :2], dots=True, radius=size / 2)
        for size in np.unique(layout[:, 2])
    )
    links = (Mark("link", path) for path in section.link_paths())
    marks = (Mark("solid", section.outline.boundary), *links, *bars)
    return Figure(title, marks, caption=f"{section}. Axis 2 points up, and axis 3 to the right.")


def _interaction(
    edition: Edition,
    section: RcSection,
    governing: Floats,
    forces: Mapping[str, Floats],
    title: str,
) -> Figure:
    """The surface cut by the plane through the P axis and the governing demand."""
    # Cut within a quarter turn of M3, so that sagging is on the right.
    turn = float(np.arctan(governing[1] / governing[2])) if governing[2] else 0.0
    turn = np.pi / 2 if governing[1] and not governing[2] else turn
    along = np.array([np.sin(turn), np.cos(turn)])

    def projected(P: Floats, M2: Floats, M3: Floats) -> Floats:
        return np.column_stack([(M2 * along[0] + M3 * along[1]) / 1e6, P / 1e3])

    nominal, design = _cut(edition, section, round(turn, 3))
    marks = [
        Mark("nominal", projected(*nominal), label="nominal"),
        Mark("capacity", projected(*design), label="design"),
        Mark("demand", projected(-forces["P"], forces["M2"], forces["M3"]), True, label="demands"),
    ]
    if governing.any():
        marks.append(Mark("governing", projected(*governing[:, None]), True, label="governs"))
    caption = (
        f"The plane of the governing moment, {round(np.degrees(turn))}° from M3 towards M2. "
        "Other demands are first-order, and projected onto it."
    )
    return Figure(title, tuple(marks), ("M, kN·m", "compression, kN"), caption)


def _moments(
    contour: Floats, governing: Floats, forces: Mapping[str, Floats], title: str
) -> Figure:
    marks = (
        Mark("capacity", contour / 1e6, label="design"),
        Mark("demand", np.column_stack([forces["M3"], forces["M2"]]) / 1e6, True, label="demands"),
        Mark("governing", governing[None, [2, 1]] / 1e6, True, label="governs"),
    )
    caption = (
        f"The design surface at the governing compression, {round(governing[0] / 1e3)} kN. "
        "Other demands have their own axial force."
    )
    return Figure(title, marks, ("M3, kN·m", "M2, kN·m"), caption)


def _contour(edition: Edition, section: RcSection, Pu: float) -> Floats | None:
    """M3 and M2 around the design surface at one axial force; None beyond its ends."""
    calc = Calc(edition)
    model = strain_model(calc, section)
    surface = surface_of(model)
    design = surface.mesh * factors_at(edition, section, model, surface.angle, surface.c)
    if not design[0].min() < Pu < float(axial_cap(calc, section)):
        return None
    points = [
        [np.interp(Pu, np.maximum.accumulate(P), moment) for moment in (M3, M2)]
        for P, M2, M3 in surface.meridians(design)
    ]
    return np.array([*points, points[0]])


def _governing_load(results: Sequence[Result]) -> Floats:
    rated = [r for r in results if r.check in ("interaction", "flexure.major") and r.ratio]
    trace = max(rated, key=lambda r: r.ratio or 0).trace() if rated else None
    if trace and "M_u,33" in trace:
        return np.array([trace["P_u"], trace["M_u,22"], trace["M_u,33"]])
    if trace and "phi M_n" in trace:
        return np.array([0, 0, trace["M_33"]])
    return np.zeros(3)


@lru_cache(maxsize=256)
def _cut(edition: Edition, section: RcSection, turn: float) -> tuple[Floats, Floats]:
    calc = Calc(edition)
    model = strain_model(calc, section)
    surface = surface_of(model)
    P, M2, M3 = surface.mesh
    reach = np.abs(M2 * np.sin(turn) + M3 * np.cos(turn)).max()
    sweep = np.linspace(0, 2 * np.pi, 145)
    axial = np.cos(sweep) * np.where(np.cos(sweep) > 0, P.max(), -P.min())
    moment = np.sin(sweep) * reach
    loads = np.array([axial, moment * np.sin(turn), moment * np.cos(turn)])
    angle, c = states_along(edition, section, model, loads)
    nominal = model.forces(angle, c)
    design = nominal * factors_at(edition, section, model, angle, c)
    return nominal, design / np.maximum(design[0] / float(axial_cap(calc, section)), 1)
