"""What azcat exports is documented, and closed under what it returns. The examples themselves run as doctests."""

import inspect
import re
import sys
from functools import cached_property
from importlib import import_module
from pkgutil import walk_packages

import pytest

import azcat


def function_of(member):
    if isinstance(member, property | cached_property):
        return member.fget if isinstance(member, property) else member.func
    return getattr(member, "__func__", member)


def public():
    for name in azcat.__all__:
        yield name, (value := getattr(azcat, name))
        for base in value.__mro__ if inspect.isclass(value) else ():
            for key, member in vars(base).items():
                if not key.startswith("_") and getattr(function_of(member), "__module__", "").startswith("azcat"):
                    yield f"{name}.{key}", function_of(inspect.getattr_static(value, key))


PUBLIC = dict(public())


def test_each_public_member_has_a_definition_and_an_example():
    assert {"parse", "Representation.rank", "Representation.from_data", "Trace.render"} <= set(PUBLIC)
    assert [
        name for name, member in PUBLIC.items() if not re.match(r"(?s)\s*[^\s>].*\n *>>> ", member.__doc__ or "")
    ] == []


@pytest.fixture(scope="module")
def own_classes():
    """By name, since annotations are text. Those of the same name in an annotation's own module go first."""
    found = {}
    for module in walk_packages(azcat.__path__, "azcat."):
        if module.name.split(".")[1] not in ("__main__", "migrations", "web", "cli") and "compiled" not in module.name:
            classes = inspect.getmembers(import_module(module.name), inspect.isclass)
            found |= {name: value for name, value in classes if value.__module__.startswith("azcat")}
    return found


def test_every_type_that_is_returned_is_exported(own_classes):
    returned = set()
    for member in PUBLIC.values():
        annotations = getattr(member, "__annotations__", {})
        names = annotations if inspect.isclass(member) else {"return"} & set(annotations)
        for word in re.findall(r"\w+", " ".join(str(annotations[name]) for name in names if name[0] != "_")):
            if word in own_classes:
                returned.add(getattr(sys.modules[member.__module__], word, None) or getattr(azcat, word, word))
    assert {azcat.Segment, azcat.BuildReport, azcat.JacquetModule} <= returned
    assert {kind for kind in returned if str(getattr(kind, "__module__", "azcat")).startswith("azcat")} <= {
        getattr(azcat, name) for name in azcat.__all__
    }
