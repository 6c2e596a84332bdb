"""How the theory is handed faster twins of its own functions, without knowing where they come from."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextvars import ContextVar
from typing import Any, ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")
BackEnd = Mapping[Callable[..., Any], Callable[..., Any]]  # from a function of the theory to its twin

_handed: ContextVar[BackEnd | None] = ContextVar("back_end", default=None)


def twin(function: Callable[P, T]) -> Callable[P, T]:
    """The function, or what the back end has in its place."""
    return (_handed.get() or {}).get(function, function)


def run_on(back_end: BackEnd, function: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T:
    """Call the function with this back end. A generator runs later, and so without it.

    >>> run_on({min: max}, lambda: twin(min)(1, 2)), twin(min)(1, 2)
    (2, 1)
    """
    token = _handed.set(back_end)
    try:
        return function(*args, **kwargs)
    finally:
        _handed.reset(token)
