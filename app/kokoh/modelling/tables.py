"""The results of a frame analysis as tables, in kN, m and mm."""

import csv
import io
from collections.abc import Iterator, Sequence
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from attrs import field, frozen

from kokoh_kernel import Demands
from kokoh_kernel.demands import FORCE_UNITS, is_envelope
from kokoh_mechanics.building import AXES

from ..files import write_text
from ..project import Project

if TYPE_CHECKING:
    from .earthquake import Response
    from .solving import Solved

Columns = dict[str, list[Any]]
_ACTIONS = [f"F{a} (kN)" for a in "XYZ"] + [f"M{a} (kN-m)" for a in "XYZ"]
_MOVES = [f"U{a} (mm)" for a in "XYZ"] + [f"R{a} (rad)" for a in "XYZ"]
_TO_KN = np.repeat([1e3, 1e6], 3)


@frozen(eq=False, repr=False, slots=False)
class Analysis:
    """`tables` has each table's columns by their headers, as `pandas.DataFrame` takes them."""

    _project: Project = field(alias="project")
    _solved: "Solved" = field(alias="solved")

    @cached_property
    def tables(self) -> dict[str, Columns]:
        solved, (moved, bent) = self._solved, self._solved.movements()
        model, names = solved.model, [member.name for member in self._project.members]
        held = np.flatnonzero(model.held.any(axis=1))
        reactions = [r._replace(values=r.values[held] / _TO_KN) for r in solved.reactions()]
        stations = {
            "Member": _pick(names, solved.rows.member),
            "Station (m)": (solved.rows.station / 1e3).tolist(),
        }
        return {
            "joints": {
                "Joint": [*model.joints.names],
                **_headed([f"{a} (m)" for a in "XYZ"], model.xyz / 1e3),
            },
            "forces": _forces(solved.cases, names),
            "combined-forces": _forces(self._project.demands, names),
            "deflections": _by_case(
                stations, ["U2 (mm)"], [r._replace(values=r.values[:, None]) for r in bent]
            ),
            "displacements": _by_case({"Joint": [*model.joints.names]}, _MOVES, moved),
            "reactions": _by_case({"Joint": _pick(model.joints.names, held)}, _ACTIONS, reactions),
            "modes": self._modes(),
            "storeys": self._storeys(),
            "equilibrium": self._equilibrium(),
        }

    def _modes(self) -> Columns:
        modes = self._solved.modes
        ratios = modes.mass_ratios if modes else np.zeros((0, 3))
        return {
            "Mode": [*range(1, len(ratios) + 1)],
            "Period (s)": modes.periods.tolist() if modes else [],
            **_headed(["UX", "UY", "RZ"], ratios),
            **_headed(["Sum UX", "Sum UY", "Sum RZ"], ratios.cumsum(axis=0)),
        }

    def _storeys(self) -> Columns:
        storeys = self._solved.structure.storeys if self._solved.quake else ()
        found: Columns = {"Storey": [storey.name for storey in storeys]}
        for key, unit, size in (
            ("displacement", "mm", 1),
            ("drift", "mm", 1),
            ("max_drift", "mm", 1),
            ("shear", "kN", 1e3),
        ):
            for axis in AXES:
                header = f"{key.replace('_', ' ').capitalize()} {axis} ({unit})"
                found[header] = [getattr(storey, key)[axis] / size for storey in storeys]
        return found

    def _equilibrium(self) -> Columns:
        sums = [row for row in self._solved.equilibrium() if row[0] in self._solved.kinds]
        found: Columns = {"Case": [case for case, *_ in sums]}
        for n, name in enumerate(("Loads", "Reactions"), 1):
            forces = np.array([row[n] for row in sums])[:, :3] / 1e3
            found |= _headed([f"{name} {header}" for header in _ACTIONS[:3]], forces)
        return found

    def save(self, folder: str | PathLike[str]) -> None:
        """Write each table as a CSV file."""
        for name, columns in self.tables.items():
            writer = csv.writer(text := io.StringIO(), lineterminator="\n")
            writer.writerow(columns)
            writer.writerows(zip(*map(_cells, columns.values()), strict=True))
            # Excel takes a CSV file as UTF-8 only if it opens with the mark.
            write_text(
                Path(folder, f"{name}.csv"), f"\ufeff{text.getvalue()}", keep=self._project.files
            )

    def __repr__(self) -> str:
        from ..reports import analysis, terminal

        return terminal.as_text(analysis.summary(self))


def _cells(column: list[Any]) -> Iterator[str]:
    """A spreadsheet would run a name that opens as a formula does."""
    if column and isinstance(column[0], str):
        return (f"'{name}" if name.lstrip().startswith((*"=+-@",)) else name for name in column)
    return (f"{round(number, 9) + 0:.7g}" for number in column)


def _pick(names: Sequence[str], numbers: Any) -> list[str]:
    return [names[number] for number in numbers.tolist()]


def _headed(headers: Sequence[str], values: Any) -> Columns:
    return dict(zip(headers, values.T.tolist(), strict=True))


def _by_case(keys: Columns, headers: Sequence[str], responses: Sequence["Response"]) -> Columns:
    found = {header: column * len(responses) for header, column in keys.items()}
    found["Case"] = [r.case for r in responses for _ in r.values]
    found["Step"] = ["Spectrum" * r.unsigned for r in responses for _ in r.values]
    return found | _headed(headers, np.concatenate([response.values for response in responses]))


def _forces(demands: Demands, names: Sequence[str]) -> Columns:
    """In the form of a plain table of forces, which a project can import."""
    rows = np.arange(len(demands))
    enveloped = is_envelope(demands, rows, FORCE_UNITS)
    rows = np.repeat(rows, 1 + enveloped)
    is_max = np.diff(rows, append=-1) == 0
    found: Columns = {
        "Member": _pick(names, demands.member[rows]),
        "Case": _pick(demands.case_names, demands.case[rows]),
        "Step": np.where(is_max, "Max", np.where(enveloped[rows], "Min", "")).tolist(),
        "Station (m)": (demands.station[rows] / 1e3).tolist(),
    }
    for (name, unit), size in zip(FORCE_UNITS.items(), _TO_KN, strict=True):
        header = f"{'Tension' if name == 'P' else name} ({'kN' if unit == 'N' else 'kN-m'})"
        found[header] = (
            np.where(is_max, demands.upper[name][rows], demands.lower[name][rows]) / size
        ).tolist()
    return found
