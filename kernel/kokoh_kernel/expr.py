"""Numbers that remember their formula.

An `Expr` holds a value (one float, or one per row), its dimension, and the operation that made it.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from functools import lru_cache, reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .dimension import PURE, Dimension, DimensionError, dimension_of

Floats = NDArray[np.float64]

# How `if condition:` reaches the calculation that is running.
decide: ContextVar[Callable[[Condition], bool]] = ContextVar("decide")


class Expr:
    """A node of a formula. Leaves have the `op` "number", "input" or "step"."""

    __slots__ = ("args", "dimension", "op", "symbol", "value")
    __array_ufunc__ = None  # NumPy would strip the formula

    def __init__(
        self, op: str, value: Any, dimension: Dimension, *args: Expr, symbol: str = ""
    ) -> None:
        self.op, self.value, self.dimension = op, value, dimension
        self.args, self.symbol = args, symbol

    @property
    def unit(self) -> str:
        return self.dimension.unit

    def _nodes(self) -> Iterator[Expr]:
        """Each operation, then its operands from left to right."""
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += node.args[::-1]

    def leaves(self) -> Iterator[Expr]:
        return (node for node in self._nodes() if not node.args)

    def __float__(self) -> float:
        return float(self.value if isinstance(self.value, float) else self.value.item())

    def __bool__(self) -> bool:
        raise TypeError("compare the quantity with something, as in `if x > 0:`")

    def __eq__(self, other: object) -> bool:
        raise TypeError("compare quantities with <, <=, > or >=")

    __hash__ = object.__hash__

    def __neg__(self) -> Expr:
        return Expr("neg", -self.value, self.dimension, self)

    def __abs__(self) -> Expr:
        return Expr("abs", abs(self.value), self.dimension, self)

    def __add__(self, other: Operand) -> Expr:
        other = as_expr(other)
        return Expr("+", self.value + other.value, shared_dimension(self, other), self, other)

    def __sub__(self, other: Operand) -> Expr:
        other = as_expr(other)
        return Expr("-", self.value - other.value, shared_dimension(self, other), self, other)

    def __mul__(self, other: Operand) -> Expr:
        other = as_expr(other)
        dimension = self.dimension.times(other.dimension)
        return Expr("*", self.value * other.value, dimension, self, other)

    def __truediv__(self, other: Operand) -> Expr:
        other = as_expr(other)
        dimension = self.dimension.times(other.dimension, -1)
        return Expr("/", self.value / other.value, dimension, self, other)

    def __pow__(self, other: Operand) -> Expr:
        other = as_expr(other)
        dimension = PURE if self.dimension == PURE else PURE.times(self.dimension, float(other))
        return Expr("^", self.value**other.value, dimension, self, other)

    def __radd__(self, other: float) -> Expr:
        return as_expr(other) + self

    def __rsub__(self, other: float) -> Expr:
        return as_expr(other) - self

    def __rmul__(self, other: float) -> Expr:
        return as_expr(other) * self

    def __rtruediv__(self, other: float) -> Expr:
        return as_expr(other) / self

    def __rpow__(self, other: float) -> Expr:
        return as_expr(other) ** self

    def __le__(self, other: Operand) -> Condition:
        return Condition("<=", self, as_expr(other))

    def __lt__(self, other: Operand) -> Condition:
        return Condition("<", self, as_expr(other))

    def __ge__(self, other: Operand) -> Condition:
        return Condition(">=", self, as_expr(other))

    def __gt__(self, other: Operand) -> Condition:
        return Condition(">", self, as_expr(other))


Operand = Expr | float
_COMPARE = {"<=": operator.le, "<": operator.lt, ">=": operator.ge, ">": operator.gt}
_OPPOSITE = {"<=": ">", "<": ">=", ">=": "<", ">": "<="}


class Condition(Expr):
    """A comparison. In an `if`, each row takes its own branch and the trace shows why."""

    __slots__ = ()

    def __init__(self, op: str, left: Expr, right: Expr) -> None:
        shared_dimension(left, right)
        self.op, self.value, self.dimension = op, _COMPARE[op](left.value, right.value), PURE
        self.args, self.symbol = (left, right), ""

    @property
    def unknown(self) -> Any:
        """True where a side is not a number, so that neither branch may be taken."""
        left, right = self.args[0].value, self.args[1].value
        if isinstance(right, float) and not math.isnan(right):  # as most limits are
            return left != left
        return np.isnan(left) | np.isnan(right)

    def opposite(self) -> Condition:
        return Condition(_OPPOSITE[self.op], *self.args)

    def __bool__(self) -> bool:
        return decide.get()(self)


def as_expr(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else leaf("number", operand)


def constant(value: ArrayLike, unit: str = "") -> Expr:
    """A number that a clause states with a unit, such as 600 mm."""
    return leaf("number", value, unit)


def leaf(op: str, value: ArrayLike, unit: str = "", symbol: str = "") -> Expr:
    # Each run of a check states the same few numbers again.
    return (_known_leaf if isinstance(value, (float, int)) else _leaf)(op, value, unit, symbol)


def _leaf(op: str, value: Any, unit: str, symbol: str) -> Expr:
    return Expr(op, np.asarray(value, dtype=float)[()], dimension_of(unit), symbol=symbol)


_known_leaf: Callable[..., Expr] = lru_cache(maxsize=4096)(_leaf)


def shared_dimension(*terms: Expr) -> Dimension:
    """The one dimension of terms that are added or compared. A bare zero fits any."""
    if len(terms) == 2:
        left, right = terms
        if left.dimension == right.dimension:
            return left.dimension
        if right.op == "number" and isinstance(right.value, float) and not right.value:
            return left.dimension
    found = {term.dimension for term in terms}
    if len(found) > 1:
        found = {t.dimension for t in terms if t.op != "number" or np.count_nonzero(t.value)}
    if len(found) > 1:
        units = " and ".join(sorted(d.unit or "a pure number" for d in found))
        raise DimensionError(f"cannot add or compare {units}")
    return found.pop() if found else PURE


def sqrt(x: Expr) -> Expr:
    return Expr("sqrt", np.sqrt(x.value), PURE.times(x.dimension, 0.5), x)


def ceil(x: Expr) -> Expr:
    return Expr("ceil", np.ceil(x.value), x.dimension, x)


def minimum(*operands: Operand) -> Expr:
    return _extreme("min", np.minimum, operands)


def maximum(*operands: Operand) -> Expr:
    return _extreme("max", np.maximum, operands)


def total(*terms: Expr) -> Expr:
    return reduce(Expr.__add__, terms)


def empirical(x: Expr, unit: str) -> Expr:
    """State the unit of a fitted formula that holds only in N and mm, such as a root of MPa."""
    return Expr(x.op, x.value, dimension_of(unit), *x.args, symbol=x.symbol)


def _extreme(op: str, pick: np.ufunc, operands: tuple[Operand, ...]) -> Expr:
    terms = [as_expr(operand) for operand in operands]
    if len(terms) == 1:
        return terms[0]
    return Expr(op, reduce(pick, [term.value for term in terms]), shared_dimension(*terms), *terms)


PI = Expr("number", np.float64(np.pi), PURE, symbol="pi")
