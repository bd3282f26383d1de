"""Results as JSON: unrounded, in N, mm, MPa and s."""

import json
import math
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from operator import attrgetter
from typing import Any

import numpy as np

from kokoh_kernel import Result, Value
from kokoh_kernel.expr import Floats
from kokoh_kernel.result_table import Objects, ResultTable, objects

FORMAT = 1
NO_CAPACITY = 1e99  # as a ratio: JSON has no infinity, and null would sort below every pass
RESULT_KEYS = (
    *("subject", "check", "location", "code", "clause", "status", "ratio", "demand", "capacity"),
    *("unit", "case", "station", "message", "assumptions"),
)
VALUE_KEYS = ("subject", "name", "value", "unit", "code", "clause", "assumptions")
_AT_ONCE = 1000  # results, whose text then stays in the processor's cache
_fields = attrgetter(*RESULT_KEYS)
_encode = json.JSONEncoder(allow_nan=False).encode


def pieces(
    status: str,
    codes: Mapping[str, str],
    results: ResultTable,
    values: Iterable[Value],
    notes: Iterable[str],
) -> Iterator[str]:
    """The text, a little at a time, since a building's runs to a hundred megabytes."""
    opening = _encode({"format": FORMAT, "status": status, "codes": codes, "notes": list(notes)})
    yield opening[:-1] + ', "results": ['
    if len(results.row):
        cells = _cells(results)
        cells[0, 0] = cells[0, 0].removeprefix(", ")
        for at in range(0, len(cells), _AT_ONCE):
            yield "".join(cells[at : at + _AT_ONCE].ravel().tolist())
    yield f'], "values": {_encode([*map(entry, values)])}}}\n'


def _cells(results: ResultTable) -> Objects:
    """What `json` would make of each `entry`, in pieces. Whatever recurs is encoded once."""
    ratio, demand, capacity, station = results.numbers.T
    run, (patterns, alike) = cache(_run), results.patterns()

    def of_pattern(before: str, keys: tuple[str, ...], after: str) -> Objects:
        return objects(run(before, keys, after, attrgetter(*keys)(p)) for p in patterns)[alike]

    columns = (
        _words(', {"subject": %s, ', results.subject),
        of_pattern("", RESULT_KEYS[1:6], ', "ratio": '),
        _numbers(np.where(ratio == math.inf, NO_CAPACITY, ratio)),
        ', "demand": ',
        _numbers(demand),
        ', "capacity": ',
        _numbers(capacity),
        of_pattern(", ", ("unit",), ""),
        _words(', "case": %s, "station": ', results.case),
        _numbers(station),
        of_pattern(", ", ("message", "assumptions"), "}"),
    )
    cells = np.empty((len(ratio), len(columns)), object)
    for at, column in enumerate(columns):
        cells[:, at] = column
    return cells


def _run(before: str, keys: tuple[str, ...], after: str, values: Any) -> str:
    fields = zip(keys, values if len(keys) > 1 else [values], strict=True)
    return before + _encode(dict(fields))[1:-1] + after


def _words(form: str, column: Objects) -> Objects:
    words = column.tolist()
    texts = {word: form % _encode(word) for word in set(words)}
    return objects(map(texts.__getitem__, words))


def _numbers(column: Floats) -> Objects:
    distinct, alike = np.unique(column + 0.0, return_inverse=True)  # which leaves no -0.0
    texts = _encode(distinct[~np.isnan(distinct)].tolist())[1:-1].split(", ")
    return objects([*filter(None, texts), "null"])[alike]


def entry(found: Result | Value) -> dict[str, object]:
    if isinstance(found, Value):
        return {key: getattr(found, key) for key in VALUE_KEYS}
    fields = dict(zip(RESULT_KEYS, _fields(found), strict=True))
    if found.ratio == math.inf:
        fields["ratio"] = NO_CAPACITY
    return fields
