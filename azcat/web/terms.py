"""Links from the words of a page, and from the headings of its columns, to the glossary."""

from __future__ import annotations

import re
from functools import lru_cache

from markupsafe import Markup, escape

from azcat.base.glossary import TERMS

# Only phrases that have one meaning wherever a page uses them.
TERM_OF_PHRASE = {
    "a-packet": "a-parameter", "arthur type": "arthur-type", "bounds": "bounds", "cell": "cell",
    "complementary series": "complementary-series", "corank": "corank", "derivative": "derivative",
    "formal data": "formal", "good parity": "good-parity", "good line": "good-parity", "hermitian": "hermitian",
    "jacquet module": "jacquet-module", "l-packet": "l-packet", "langlands data": "datum", "segment": "segment",
    "speh representation": "speh", "standard module": "standard-module", "summand": "summand", "support": "support",
    "tempered": "tempered",
}  # fmt: skip
TERM_OF_COLUMN = {
    "label": "label", "rank": "rank", "dual": "dual", "support": "support", "packet": "l-packet",
    "cuspidal": "partial-cuspidal-support", "is_good_parity": "good-parity", "is_tempered": "tempered",
    "is_discrete": "tempered", "is_cotempered": "cotempered", "is_self_dual": "self-dual-representation",
    "is_arthur": "arthur-type", "is_spherical": "spherical", "is_iwahori_spherical": "spherical", "rho": "cuspidal",
    "exponent": "point", "result": "derivative", "line": "line", "initial_sequence": "trace",
    "parameter": "a-parameter", "extended_multisegment": "extended-multisegment", "standard": "standard-module",
    "family": "cell",
}  # fmt: skip

_PHRASE = re.compile(rf"(?<![\w-])({'|'.join(TERM_OF_PHRASE)})s?(?![\w-])", re.IGNORECASE)
_SCRIPT = re.compile(r"([_^])(?:\(([^()]*)\)|([a-zα∨](?:[₁₂]|_[a-z])?))")


def plain_definition(anchor: str) -> str:
    return TERMS[anchor].definition.replace("`", "")


def typeset_definition(definition: str) -> Markup:
    """
    >>> print(typeset_definition("ν^(s+1) and S_a, as in `S3_chi`"))
    ν<sup>s+1</sup> and S<sub>a</sub>, as in <code>S3_chi</code>
    """

    def script(match: re.Match[str]) -> str:
        tag = "sup" if match[1] == "^" else "sub"
        return f"<{tag}>{_SCRIPT.sub(script, match[2] or match[3])}</{tag}>"

    pieces = str(escape(definition)).split("`")
    return Markup(
        "".join(f"<code>{piece}</code>" if i % 2 else _SCRIPT.sub(script, piece) for i, piece in enumerate(pieces))
    )


@lru_cache(maxsize=512)
def with_terms(root: str, text: str) -> Markup:
    """
    >>> print(with_terms("", "two cells <"))
    two <a class="term" href="/glossary#cell">cells</a> &lt;
    """

    def link(match: re.Match[str]) -> str:
        return f'<a class="term" href="{escape(root)}/glossary#{TERM_OF_PHRASE[match[1].lower()]}">{match[0]}</a>'

    accented = text.replace("Tadic", "Tadić").replace("Minguez", "Mínguez")  # messages are in ASCII
    return Markup(_PHRASE.sub(link, str(escape(accented))))
