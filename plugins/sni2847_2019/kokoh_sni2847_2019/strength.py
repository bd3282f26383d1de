"""21.2 and 22.2: the assumptions of strain compatibility, and phi from the strain."""

from functools import lru_cache

import numpy as np

from kokoh_kernel import Calc, Case, Expr, Table, constant, rule
from kokoh_kernel.expr import Floats
from kokoh_mechanics.concrete import RcSection, StrainModel, StressBlock

from .materials import MPa, Reinforced, bar_yield, has_spiral
from .recall import once

CRUSHING_STRAIN = 0.003
EQUILIBRIUM = "compression is positive; f of a bar in the block is net of the concrete it displaces"


@rule
@once
def block_depth_factor(calc: Calc, section: Reinforced) -> Expr:
    fc = calc.inputs(section.concrete).fc
    return calc.choose(
        "beta_1",
        "22.2.2.4.3",
        Case(0.85, fc <= MPa(28)),
        Case(0.85 - 0.05 * (fc - MPa(28)) / MPa(7), fc < MPa(55)),
        Case(0.65),
    )


@once
def strain_model(calc: Calc, section: RcSection, raised: float = 1) -> StrainModel:
    """A block of 0.85 f'c (22.2.2.4.1) under a strain of 0.003 (22.2.2.1)."""
    stress = calc.let("f_block", 0.85 * calc.inputs(section.concrete).fc, "22.2.2.4.1")
    block = StressBlock(float(stress), float(block_depth_factor(calc, section)), CRUSHING_STRAIN)
    return _model(section, block, raised * float(bar_yield(calc, section)))


_model = lru_cache(maxsize=256)(StrainModel)
_parts = lru_cache(maxsize=256)(StrainModel.parts)  # a section's members share their states


def net_tensile_strain(calc: Calc, model: StrainModel, angle: Floats, c: Expr) -> Expr:
    depth = model.bar_depths(np.atleast_1d(angle)).max(axis=0)
    dt = calc.solved("d_t", depth.squeeze(), "mm", "2.2", "depth of the bar farthest in tension")
    return calc.let("epsilon_t", constant(CRUSHING_STRAIN) * (dt - c) / c, "22.2.2.1")


@rule
def strength_reduction(calc: Calc, section: Reinforced, strain: Expr) -> Expr:
    fy, Es = bar_yield(calc, section), calc.inputs(section.rebar).Es
    at_yield = calc.let("epsilon_ty", fy / Es, "21.2.2")
    least, rise = (0.75, 0.15) if has_spiral(section) else (0.65, 0.25)
    return calc.choose(
        "phi",
        "21.2.2",
        Case(0.90, strain >= 0.005, "tension-controlled"),
        Case(least, strain <= at_yield, "compression-controlled"),
        Case(least + rise * (strain - at_yield) / (0.005 - at_yield), note="in transition"),
    )


def equilibrium(model: StrainModel, angle: float, c: float, sums: dict[str, str]) -> Table:
    """The internal forces, compression positive. `sums` picks the moment columns to show."""
    biaxial = "F·x" in sums
    columns = [("A", "mm^2"), ("depth", "mm"), ("epsilon", ""), ("f", "MPa"), ("F", "N")]
    columns += [("y", "mm"), ("F·y", "N*mm"), *[("x", "mm"), ("F·x", "N*mm")] * biaxial]
    rows = []
    for part in _parts(model, angle, c):
        cells = [part.area, part.depth, part.strain, part.stress, part.force]
        cells += [part.y, part.force * part.y, *[part.x, part.force * part.x] * biaxial]
        rows.append((part.name, tuple(cells)))
    return Table(tuple(columns), tuple(rows), sums)
