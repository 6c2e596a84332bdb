"""Every regular expression that stands in the source, and a matcher that counts the steps that one takes."""

import ast
import importlib
import re
from functools import cache
from re import _constants as op
from re import _parser

from tests.helpers.reference import ROOT

_OF_THE_SCANNER = ("peek", "take", "holds", "name_before")
REPEATS = (op.MAX_REPEAT, op.MIN_REPEAT)


def patterns_in_source():
    """Each with its place and the function that is given it. One that is built from local variables is left out."""
    for path in sorted((ROOT / "azcat").rglob("*.py")):
        source = path.read_text(encoding="utf-8")
        if not re.search(r"\bre\.|scanner\.", source):
            continue
        names = vars(importlib.import_module(".".join(path.relative_to(ROOT).with_suffix("").parts)))
        for call in ast.walk(ast.parse(source)):
            if not (isinstance(call, ast.Call) and call.args and isinstance(call.func, ast.Attribute)):
                continue
            if call.func.attr in _OF_THE_SCANNER or (
                ast.unparse(call.func.value) == "re" and call.func.attr != "escape"
            ):
                try:
                    pattern = eval(ast.unparse(call.args[0]), names)
                except (NameError, SyntaxError):
                    continue
                if isinstance(pattern, str):
                    yield f"{path.relative_to(ROOT)}:{call.lineno}", call.func.attr, pattern


@cache
def parsed(pattern, flags=0):
    return _parser.parse(pattern, flags)


def children(kind, argument):
    if kind is op.BRANCH:
        return argument[1]
    if kind is op.ATOMIC_GROUP:
        return [argument]
    has_one = kind in (*REPEATS, op.POSSESSIVE_REPEAT, op.SUBPATTERN, op.ASSERT, op.ASSERT_NOT)
    return [argument[-1]] if has_one else []


class Steps:
    """It backtracks as Python's own matcher does. Each character or position that is tried is one step."""

    def __init__(self):
        self.count = 0
        self._tests = {}

    def attempt(self, pattern, text, start, whole=False):
        tree = parsed(pattern.pattern, pattern.flags)
        self.text, self.state = text, tree.state
        return next((end for end in self._sequence(tree.data, 0, start) if not whole or end == len(text)), None)

    def scan(self, pattern, text, start, once):
        while start <= len(text):
            end = self.attempt(pattern, text, start)
            if end is not None and once:
                return
            start = max(start + 1, end or 0)

    def _sequence(self, nodes, index, at):
        if index == len(nodes):
            yield at
            return
        for end in self._ends(nodes[index], at):
            yield from self._sequence(nodes, index + 1, end)

    def _first(self, tree, at):
        return next(self._sequence(tree.data, 0, at), None)

    def _ends(self, node, at):
        kind, argument = node
        self.count += 1
        if kind is op.BRANCH or kind is op.SUBPATTERN:
            return (end for tree in children(kind, argument) for end in self._sequence(tree.data, 0, at))
        if kind in REPEATS:
            return self._repeated(kind is op.MIN_REPEAT, *argument, at)
        if kind is op.POSSESSIVE_REPEAT:
            low, high, tree = argument
            times = 0
            while times < high and (end := self._first(tree, at)) not in (None, at):
                at, times = end, times + 1
            return [at] * (times >= low)
        if kind in (op.ASSERT, op.ASSERT_NOT) and argument[0] > 0:
            return [at] * ((self._first(argument[1], at) is None) == (kind is op.ASSERT_NOT))
        if id(node) not in self._tests:  # one character or one position, which Python may test itself
            self._tests[id(node)] = re._compiler.compile(_parser.SubPattern(self.state, [node]), self.state.flags)
        match = self._tests[id(node)].match(self.text, at)
        return [match.end()] if match else []

    def _repeated(self, is_lazy, low, high, tree, at):
        """With a stack of its own, since a repeat may be longer than Python's recursion."""
        stack = [(at, self._sequence(tree.data, 0, at))]
        if is_lazy and not low:
            yield at
        while stack:
            at, ends = stack[-1]
            end = next(ends, None) if len(stack) <= high else None
            if end is None:
                stack.pop()
                if not is_lazy and len(stack) >= low:
                    yield at
            elif end != at:
                stack.append((end, self._sequence(tree.data, 0, end)))
                if is_lazy and len(stack) > low:
                    yield end
