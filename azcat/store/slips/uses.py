"""What a query does with a column of the views, under whatever name it reaches it."""

from __future__ import annotations

import logging
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import sqlglot
from sqlglot import exp
from sqlglot.optimizer.qualify import qualify
from sqlglot.optimizer.scope import Scope, traverse_scope

from azcat.base.columns import COLUMNS, VIEWS

logging.getLogger("sqlglot").addHandler(logging.NullHandler())

_ORDERINGS = (exp.GT, exp.GTE, exp.LT, exp.LTE, exp.Between)
_EQUALITIES = (exp.EQ, exp.NEQ, exp.In)
_ARITHMETIC = (exp.Add, exp.Sub, exp.Mul, exp.Div, exp.Mod, exp.Pow, exp.Neg)
_NUMERIC_FUNCTIONS = (exp.Abs, exp.Round, exp.Floor, exp.Ceil, exp.Sqrt)
_TOTALS = (exp.Sum, exp.Avg, exp.Min, exp.Max, exp.LogicalAnd, exp.LogicalOr)
_WRAPPERS = (exp.Paren, exp.Distinct)
# A NULL in one of these can make it NULL.
_PASSING_NULL = (*_WRAPPERS, *_EQUALITIES, *_ORDERINGS, *_ARITHMETIC, exp.Not, exp.And, exp.Or, exp.Cast)
# Conditions made of these alone are cheap, and so are safe to run again for a stranger.
_PLAIN = (
    *(*_EQUALITIES, *_ORDERINGS, exp.Not, exp.And, exp.Or, exp.Paren, exp.Neg, exp.Is),
    *(exp.Column, exp.Identifier, exp.Literal, exp.Boolean, exp.Null),
)
_FRACTION = re.compile(r"-?[0-9]+(/[0-9]+)?")
_PYTHON_PLACEHOLDER = re.compile(r"%(\(\w+\))?s\b")


class _Use(NamedTuple):
    """``node`` stands for ``column`` of the view ``table``, which ``select`` reads."""

    node: Any
    column: Any
    table: Any
    select: Any


def _projected(query: Any, name: str) -> Any:
    """What a SELECT, or the first of a UNION, gives under this name."""
    return next((each.unalias().unnest() for each in query.selects if each.alias_or_name == name), None)


def _operands(operation: Any, but: Any) -> list[Any]:
    return [each.unnest() for each in operation.iter_expressions() if each is not but]


def _is_zero(node: Any) -> bool:
    return isinstance(node, exp.Literal | exp.Boolean) and node.this in ("0", False)


def _climb(node: Any, through: tuple[type, ...]) -> list[Any]:
    """The node, and those around it of these kinds."""
    path = [node]
    while isinstance(path[-1].parent, through):
        path.append(path[-1].parent)
    return path


def _is_negated(path: list[Any]) -> bool:
    return any(isinstance(node, exp.Not) or any(map(_is_zero, node.iter_expressions())) for node in path[1:])


def _never_equals_a_fraction(node: Any) -> bool:
    """Such as 0.5, '0.5' or 1/2. SQLite turns an integer into the right text."""
    node = node.this if isinstance(node, exp.Neg) and isinstance(node.this, exp.Literal) else node
    if isinstance(node, exp.Literal):
        return node.name.lstrip("+-").replace(".", "", 1).isdigit() and not _FRACTION.fullmatch(node.name)
    if isinstance(node, exp.Column):
        return node.name in COLUMNS and COLUMNS[node.name].type in (int, float)
    return isinstance(node, _ARITHMETIC)


def _decides(top: Any) -> bool:
    """Whether a NULL here drops a row, or passes for false. A CASE with a branch for each value tells them apart."""
    parent = top.parent
    if isinstance(parent, exp.If) and top is parent.this:
        return not isinstance(parent.parent, exp.Case) or len(parent.parent.args["ifs"]) == 1
    return isinstance(parent, (exp.Where, exp.Having, exp.Join, *_TOTALS))


class Uses:
    """A query that the parser cannot follow has none."""

    def __init__(self, query: str, dialect: str) -> None:
        self._dialect = dialect
        views: dict[str, object] = {view: dict.fromkeys(columns, "text") for view, columns in VIEWS.items()}
        try:
            tree: Any = sqlglot.parse_one(_PYTHON_PLACEHOLDER.sub("?", query), read=dialect)
            tree = qualify(tree, dialect=dialect, schema=views, validate_qualify_columns=False)
            self._scopes = {id(scope.expression): scope for scope in traverse_scope(tree)}
            self._uses = [use for node in tree.find_all(exp.Column) if (use := self._traced(node, node))]
            self._texts = {node.name for node in tree.find_all(exp.Literal) if node.is_string}
        except Exception:  # the database is the judge of a query, and a note is not worth its failure
            self._uses, self._texts = [], set()

    def _traced(self, node: Any, column: Any) -> _Use | None:
        if not isinstance(column, exp.Column):
            return None
        query = column.find_ancestor(exp.Query)
        if not column.table:  # ORDER BY names a column of the result
            found = _projected(query, column.name) if column.find_ancestor(exp.Order) else None
            return None if found is column else self._traced(node, found)
        scope = self._scopes.get(id(query))
        while scope and column.table not in scope.sources:
            scope = scope.parent
        source = scope and scope.sources[column.table]
        if isinstance(source, Scope):
            return self._traced(node, _projected(source.expression, column.name))
        return _Use(node, column, source, scope.expression) if scope and source and source.name in VIEWS else None

    def _of(self, name: str) -> list[_Use]:
        return [use for use in self._uses if use.column.name == name]

    def _is_numeric_use(self, node: Any) -> bool:
        top = _climb(node, (*_WRAPPERS, exp.Coalesce))[-1]
        parent = top.parent
        if isinstance(parent, _ORDERINGS):  # as text too, only the negative ones come before 0
            return not all(map(_is_zero, _operands(parent, top)))
        if isinstance(parent, _EQUALITIES):
            return any(map(_never_equals_a_fraction, _operands(parent, top)))
        if isinstance(parent, exp.Ordered):  # a later key only breaks ties
            return not parent.index
        if isinstance(parent, (*_ARITHMETIC, *_NUMERIC_FUNCTIONS)) or (
            isinstance(parent, exp.Cast) and not parent.to.is_type(*exp.DataType.TEXT_TYPES)
        ):
            minds_the_slash = any(text.strip("%*") in ("/", "/2") for text in self._texts)
            return not minds_the_slash
        return isinstance(parent, _TOTALS)

    def takes_for_a_number(self, name: str) -> bool:
        return any(self._is_numeric_use(use.node) for use in self._of(name))

    def _probe(self, use: _Use) -> str:
        """It keeps the query's plain conditions on the same view, which may well leave no NULL."""
        where = use.select.args.get("where")
        whole = where and where.this.unnest()
        kept = [
            condition
            for condition in (whole.flatten() if isinstance(whole, exp.And) else [whole] if whole else [])
            if all(isinstance(part, _PLAIN) for part in condition.walk())
            and all(c.table == use.column.table and c.name != use.column.name for c in condition.find_all(exp.Column))
        ]
        view = exp.table_(use.table.name, alias=exp.to_identifier(use.column.table, quoted=True))
        return exp.select("1").from_(view).where(use.column.is_(exp.null()), *kept).limit(1).sql(self._dialect)

    def probes_for_nulls(self, flag: str, only_if_negated: bool) -> Iterator[str]:
        """For each test of the flag that forgets NULL, a query that has a row if that matters."""
        uses, seen = self._of(flag), set()
        for use in uses:
            around = _climb(use.node, _WRAPPERS)[-1].parent
            if isinstance(around, exp.Count) or (isinstance(around, exp.Is) and around.expression == exp.null()):
                return  # its writer knows
        for use in uses:
            path = _climb(use.node, _PASSING_NULL)
            if _decides(path[-1]) and (_is_negated(path) or not only_if_negated) and id(use.table) not in seen:
                seen.add(id(use.table))
                yield self._probe(use)
