"""Editions, or variants of a design, side by side: what changed, and the step at which it did."""

import json
import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from attrs import frozen

from kokoh_kernel import Result, Step, Trace, Value
from kokoh_kernel.result import SEVERITY, Status, overall

from .display import Display
from .files import write_text
from .report import FORMATS, Report, require_format
from .reports import json_file, terminal

Entry = Result | Value
_WORKING = ("formula", "lookup", "solve", "finding", "verdict")


class Parting(NamedTuple):
    """The first steps at which two calculations differ. A side with nothing left has None."""

    first: Step | None
    other: Step | None


@frozen(slots=False)
class Row:
    """One check or value of one subject. `entries` has a place for each column."""

    subject: str
    name: str
    location: str | None
    entries: tuple[Entry | None, ...]

    @property
    def changed(self) -> bool:
        return any(not _same(self.entries[0], entry) for entry in self.entries[1:])

    @property
    def verdict_changed(self) -> bool:
        return len({entry.status for entry in self.entries if isinstance(entry, Result)}) > 1

    @property
    def base(self) -> int:
        """The first column that has an entry."""
        return next(at for at, entry in enumerate(self.entries) if entry)

    @cached_property
    def why(self) -> tuple[Parting | None, ...]:
        """For each column, where it parts from the `base`."""
        base = self.entries[self.base]
        return tuple(
            parting(base.trace(), entry.trace())
            if base and entry and not _same(base, entry)
            else None
            for entry in self.entries
        )


def _close(a: object, b: object) -> bool:
    both = isinstance(a, float) and isinstance(b, float)
    return a == b or (both and math.isclose(a, b, rel_tol=1e-9))  # type: ignore[arg-type]


def _same(a: Entry | None, b: Entry | None) -> bool:
    if isinstance(a, Result) and isinstance(b, Result):
        return (
            a.status == b.status and _close(a.demand, b.demand) and _close(a.capacity, b.capacity)
        )
    return _close(a.value, b.value) if isinstance(a, Value) and isinstance(b, Value) else a is b


def parting(first: Trace, other: Trace) -> Parting | None:
    """Steps line up by their symbols, which are the same in every edition."""
    ours, theirs = ({s.symbol: s for s in trace if s.kind in _WORKING} for trace in (first, other))

    def differing(steps: dict[str, Step], against: dict[str, Step]) -> list[Step]:
        def agrees(step: Step, twin: Step | None) -> bool:
            return twin is not None and step.text == twin.text and _close(step.value, twin.value)

        return [step for symbol, step in steps.items() if not agrees(step, against.get(symbol))]

    left, right = differing(ours, theirs), differing(theirs, ours)
    if left and left[0].symbol in theirs:
        return Parting(left[0], theirs[left[0].symbol])
    return Parting(next(iter(left), None), next(iter(right), None)) if left or right else None


@frozen(eq=False, repr=False, slots=False)
class Comparison:
    """Several reports, a column each. `results` put changed verdicts first."""

    labels: tuple[str, ...]
    reports: tuple[Report, ...]

    @property
    def status(self) -> Status:
        """The worst of the columns'."""
        return overall(result for report in self.reports for result in report.results)

    @cached_property
    def results(self) -> list[Row]:
        def importance(row: Row) -> tuple[bool, int, bool, float]:
            found = [entry for entry in row.entries if isinstance(entry, Result)]
            worst = max(SEVERITY[result.status] for result in found)
            return (
                row.verdict_changed,
                worst,
                row.changed and len(found) > 1,
                max(r.ratio or 0 for r in found),
            )

        # The worst comes last, and so is the one kept where a check has two results in one place.
        columns = [sorted(report.results, key=lambda r: r.severity) for report in self.reports]
        rows = _rows([{(r.subject, r.check, r.location): r for r in column} for column in columns])
        return sorted(rows, key=importance, reverse=True)

    @cached_property
    def values(self) -> list[Row]:
        rows = _rows([{(v.subject, v.name, None): v for v in r.values} for r in self.reports])
        subjects = {name: at for at, name in enumerate(dict.fromkeys(row.subject for row in rows))}
        return sorted(rows, key=lambda row: subjects[row.subject])

    def to_json(self) -> str:
        columns = [
            {"label": label, "status": report.status, "codes": report.codes, "notes": report.notes}
            for label, report in zip(self.labels, self.reports, strict=True)
        ]
        document = {
            "format": json_file.FORMAT,
            "status": self.status,
            "columns": columns,
            "results": _as_json(self.results, "check"),
            "values": _as_json(self.values, "name"),
        }
        return json.dumps(document, allow_nan=False) + "\n"

    def _json(self) -> Iterable[str]:
        return [self.to_json()]

    def to_html(self, *, lang: str = "en", units: str = "kN-m") -> str:
        """A self-contained page."""
        from .reports import html  # Jinja is slow to import

        return html.comparison_page(self, lang, units)

    def save(self, path: str | PathLike[str], *, lang: str = "en", units: str = "kN-m") -> None:
        """Write an .html report or the .json results."""
        require_format(path := Path(path), FORMATS)
        Display(lang, units)  # rejects what it does not know, whatever the format
        is_page = path.suffix.lower() == ".html"
        self._write(path, self.to_html(lang=lang, units=units) if is_page else self.to_json())

    def _write(self, path: Path, text: Iterable[str]) -> None:
        write_text(path, text, keep=[file for r in self.reports for file in r._project.files])

    def __repr__(self) -> str:
        from .reports.side_by_side import comparison

        return terminal.as_text(comparison(self))

    def _repr_html_(self) -> str:
        from .reports import html

        return html.comparison_page(self, "en", "kN-m", whole=False)


def _rows(columns: Sequence[dict[tuple[str, str, str | None], Any]]) -> list[Row]:
    keys = dict.fromkeys(key for column in columns for key in column)
    return [Row(*key, tuple(column.get(key) for column in columns)) for key in keys]


def _as_json(rows: Iterable[Row], name_key: str) -> list[dict[str, object]]:
    def step(step: Step | None) -> dict[str, str] | None:
        return (
            None
            if step is None
            else {"symbol": step.symbol, "clause": step.clause, "text": str(step)}
        )

    return [
        {
            "subject": row.subject,
            name_key: row.name,
            "location": row.location,
            "changed": row.changed,
            "columns": [entry and json_file.entry(entry) for entry in row.entries],
            "why": [why and {"first": step(why.first), "this": step(why.other)} for why in row.why],
        }
        for row in rows
    ]
