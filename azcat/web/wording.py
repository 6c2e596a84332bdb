"""azcat's messages are written for the command line. Here they are reworded for a visitor, who has no shell."""

from __future__ import annotations

import re

_REWORDINGS = tuple(
    (re.compile(pattern), words)
    for pattern, words in (
        (r"give --group with a rank", "choose a group with its rank"),
        (r"give (?:that )?--group", "choose the group"),
        (r"leave out --group", "choose no group"),
        (r"(?<= )--group\b", "the group"),
        (r"give the product to `azcat induce`", "put the product by itself in the box"),
        (r"`(?:azcat )?induce`", "the page of the product"),
        (r"`packet`", "the page of a packet"),
        (r"`search --support`", "the page of a support"),
        (r"give --cuspidals[^,;]*, or |, (?:and )?--cuspidals [^,;]*", ""),
        (r"\brun `(azcat \w+)`", r"whoever runs the service can run \1"),
        (r"`([^`]*)`", r"\1"),
    )
)
_ADVICE_WITH_A_FLAG = re.compile(r"; (?:(?!; ).)*?(?<= )--[a-z](?:(?!; ).)*")


def for_visitors(message: object) -> str:
    """Advice that needs a flag is left out, if the site has no way of its own. Lines that quote the input stay.

    >>> for_visitors("the support is not symmetric; for a support of GL give --group GL")
    'the support is not symmetric; for a support of GL choose the group GL'
    >>> for_visitors("no multiplicities are stored; `azcat build --multiplicities` adds them")
    'no multiplicities are stored'
    """
    text, newline, quoted = str(message).partition("\n")
    if "--" in text or "`" in text:
        for pattern, words in _REWORDINGS:
            text = pattern.sub(words, text)
        text = _ADVICE_WITH_A_FLAG.sub("", text)
    return text + newline + quoted
