"""A concrete building of 5,000 members and a million force rows, as a whole process.

The building has 20 storeys, each of 90 columns and 160 beams. A member has 40 combinations at 5
stations: 2 of gravity, 32 of earthquake (100% and 30%, either way, with and without live load, and
with two eccentricities) and 6 of wind. They are sums of seeded load cases, each in equilibrium:

- A beam's gravity moment is a parabola between unequal hogging ends. Lateral cases bend it in
  double curvature, more so lower down. Every case also gives it some P, V3, M2 and T, and one beam
  in five is a spandrel whose torque passes the threshold.
- A column carries its floors above, and overturning. Its moments are straight lines about both
  axes, and the ground storey is tall enough to be slender.

No force is zero and no two members are alike, so no check is spared. Some members fail.
"""

import csv
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from itertools import product
from pathlib import Path

import numpy as np
import polars as pl

from timing import in_turn

STOREYS, STATIONS = 20, np.linspace(0, 1, 5)
FORCES = ("Compression (kN)", "V2 (kN)", "V3 (kN)", "T (kN-m)", "M2 (kN-m)", "M3 (kN-m)")
PROJECT = """codes = {{ concrete = "sni2847:2019" }}
import = {{ files = ["members.csv", "{forces}"] }}

[materials]
C35 = {{ type = "concrete", fc = "35 MPa" }}
D420 = {{ type = "rebar", fy = "420 MPa" }}
"""
SECTION = """
[sections.{name}]
cover = "40 mm"
concrete = "C35"
rebar = "D420"
"""
BEAM = """type = "rc-beam"
b = "{b} mm"
h = "{h} mm"
top = "5D25"
bottom = "4D22"
stirrups = "3D13-100"
midspan = {{ top = "3D25", bottom = "4D22", stirrups = "2D13-150" }}
"""
COLUMN = """type = "rc-column"
b = "{b} mm"
h = "{h} mm"
bars = "{bars}D25"
ties = "4D13-100"
"""


def combinations() -> Iterator[tuple[float, ...]]:
    """Factors on dead, live, and lateral load along x, along y and in twist."""
    yield from ((1.4, 0, 0, 0, 0), (1.2, 1.6, 0, 0, 0))
    for gravity, (x, y), sx, sy, twist in product(
        ((1.35, 1), (0.75, 0)), ((1, 0.3), (0.3, 1)), *[(1, -1)] * 3
    ):
        yield *gravity, sx * x, sy * y, twist
    for x, y in ((0.4, 0), (0, 0.4), (0.3, 0.3)):
        yield from ((1.2, 1, x, y, 0), (0.9, 0, -x, -y, 0))


def load_cases(is_column, above, length, random):
    """By force, member, load case and station. `above` counts the floors that a storey carries."""
    shape = (len(length), 5, 1)
    column, above, L = (values[:, None, None] for values in (is_column, above, length))
    gravity = np.array([1, 0.35, 0, 0, 0])[:, None]
    along_x, along_y = (np.array(case)[:, None] for case in ([0, 0, 1, 0, 0.1], [0, 0, 0, 1, 0.1]))
    shear = np.sqrt(above / STOREYS)

    def about(mean, spread):
        return mean + spread * random.standard_normal(shape)

    def own(low, high):
        return random.uniform(low, high, (len(length), 1, 1))

    w = np.where(column, 0, gravity * own(18, 34))
    sway = shear * np.where(own(0, 1) < 0.5, along_x, along_y) * own(130, 230)
    ends3 = [
        np.where(
            column,
            side * (gravity * about(0, 25) + shear * along_x * about(260, 50)),
            -w * L**2 / about(12, 1) + side * sway * about(1, 0.08),
        )
        for side in (1, -1)
    ]
    ends2 = [
        side * np.where(column, gravity * about(0, 25) + shear * along_y * about(260, 50), noise)
        for side, noise in ((1, about(0, 2)), (-1, about(0, 2)))
    ]
    M3, M2 = (i + (j - i) * STATIONS for i, j in (ends3, ends2))
    V2, V3 = ((i - j) / L for i, j in (ends3, ends2))
    overturning = above**1.5 * (along_x + along_y) * about(0, 8)
    carried = gravity * (above * own(150, 330) - 15 * L * STATIONS) + overturning
    spandrel = (own(0, 1) < 0.2) * w * (0.5 - STATIONS) * own(0.8, 1.6)
    return np.broadcast_arrays(
        np.where(column, carried, about(0, 12)),
        V2 - w * L * (0.5 - STATIONS),
        V3,
        about(0, 1.5) + spandrel,
        M2,
        M3 + w * L**2 * STATIONS * (1 - STATIONS) / 2,
    )


def write_building(folder: Path, members: int, sections: int = 20, suffix: str = "csv") -> Path:
    """Half the sections are columns', which grow downwards. Beyond 20, every length differs too."""
    random, number = np.random.default_rng(2847), np.arange(members)
    storey, place = np.divmod(number, members // STOREYS)
    is_column, kinds = place % 25 < 9, sections // 2
    length = np.where(is_column, np.where(storey, 3.8, 6.0), random.choice([6, 7, 8], members))
    length = length + (sections > 20) * number * 1e-4
    names = np.char.add(np.where(is_column, "K", "B"), number.astype(str))
    kind = np.where(is_column, number * kinds // members, random.integers(kinds, size=members))
    section = np.char.add(np.where(is_column, "K", "B"), kind.astype(str))
    folder.mkdir()
    listed = pl.DataFrame({"Member": names, "Section": section, "Length (m)": length})
    listed.write_csv(folder / "members.csv", float_precision=4)

    factors = np.array([*combinations()])
    cases = load_cases(is_column, STOREYS - storey, length, random)
    rows = len(factors) * len(STATIONS)
    forces = pl.DataFrame(
        {
            "Member": names.repeat(rows),
            "Case": np.tile([f"COMB{1 + row // len(STATIONS)}" for row in range(rows)], members),
            "Station (m)": np.outer(length, np.tile(STATIONS, len(factors))).ravel().round(4),
            **{name: (factors @ f).ravel().round(4) for name, f in zip(FORCES, cases, strict=True)},
        }
    )
    (forces.write_csv if suffix == "csv" else forces.write_excel)(folder / f"forces.{suffix}")

    text = PROJECT.format(forces=f"forces.{suffix}")
    for at in range(kinds):
        share = at / kinds
        side, bars = 950 - 450 * share, 28 - 4 * int(5 * share)
        text += SECTION.format(name=f"K{at}") + COLUMN.format(b=side, h=side + 50, bars=bars)
        text += SECTION.format(name=f"B{at}") + BEAM.format(
            b=350 + at % 2 * 50, h=650 + 150 * share
        )
    (project := folder / "project.toml").write_text(text, encoding="utf-8")
    return project


class Check:
    """Runs the command when called. `peak` is its memory in MB, where the system tells it."""

    def __init__(self, project: Path) -> None:
        self.project, self.peak = project, np.nan

    def __call__(self) -> None:
        (results := self.project.with_suffix(".json")).unlink(missing_ok=True)
        command = [sys.executable, "-m", "kokoh", "check", self.project, "--json", results]
        # An installed package has its bytecode, so a checkout may keep it too.
        environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL, env=environment)
        if hasattr(os, "wait4"):
            peak = os.wait4(child.pid, 0)[2].ru_maxrss
            self.peak = peak / (2**20 if sys.platform == "darwin" else 2**10)
        child.wait()
        if not results.exists():
            raise SystemExit(f"{self.project} was not checked")


def bare_pass(file: Path) -> None:
    with file.open(newline="", encoding="utf-8") as stream:
        for _ in csv.reader(stream):
            pass


def main() -> None:
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    import fastexcel

    def show(title, check, yardstick, its_seconds):
        cells = f"{taken[check]:.2f} | {check.peak:.0f} | {yardstick} | {its_seconds:.2f}"
        print(f"| {title} | {cells} | {taken[check] / its_seconds:.2f} |")

    def bare():
        bare_pass(whole.project.with_name("forces.csv"))

    def reading():
        fastexcel.read_excel(workbook.project.with_name("forces.xlsx")).load_sheet(0).to_polars()

    with tempfile.TemporaryDirectory() as folder:
        # Written by another process, because a child's peak memory starts from its parent's.
        with ProcessPoolExecutor(1, get_context("spawn")) as writer:
            whole, tenth, hundred, varied, workbook, least = (
                Check(writer.submit(write_building, Path(folder, str(at)), *sizes).result())
                for at, sizes in enumerate(
                    [(5000,), (500,), (5000, 100), (5000, 500), (1000, 20, "xlsx"), (STOREYS, 2)]
                )
            )
        taken = in_turn([bare, whole, tenth, hundred, varied], 5)
        taken |= in_turn([reading, workbook, least], 5)
    print("| To JSON | Seconds | Peak memory, MB | Yardstick | Its seconds | Ratio |")
    print("|---|--:|--:|---|--:|--:|")
    show("5,000 members, 20 sections, 1,000,000 rows", whole, "a `csv.reader` pass", taken[bare])
    show("The same", whole, f"a tenth of the rows, in {tenth.peak:.0f} MB", taken[tenth])
    show("100 sections, 5,000 lengths", hundred, "20 sections", taken[whole])
    show("500 sections, 5,000 lengths", varied, "20 sections", taken[whole])
    yardstick = (
        f"twice fastexcel's {taken[reading]:.2f} s, plus {taken[least]:.2f} s for 20 members"
    )
    show("200,000 rows from xlsx", workbook, yardstick, 2 * taken[reading] + taken[least])
