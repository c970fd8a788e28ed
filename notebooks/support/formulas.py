"""LaTeX as the MathML that browsers draw by themselves."""

import re
import unicodedata
from html import unescape
from xml.etree import ElementTree

from latex2mathml.converter import convert_to_element

LIMITS_BELOW = {"inf", "lim", "max", "min", "sup"}
PRIME = "\N{PRIME}"


def typeset(latex: str, display: str) -> str:
    """Returns "inline" or "block" MathML, or raises ValueError with what is not understood."""
    known = latex.replace("{aligned}", "{align*}")
    # The converter drops a last row that ends in an empty cell, and misplaces a subscripted \rVert.
    known = re.sub(r"&\s*(?=\\end\b)", r"& \\, ", known)
    known = re.sub(r"\\[lr]Vert(?![a-zA-Z])", r"\\|", known)
    try:
        math = convert_to_element(known, display=display)
    except Exception as error:  # The converter's errors share no base class.
        raise ValueError(type(error).__name__) from error
    for node in math.iter():
        text = unescape(node.text or "")
        if text.startswith("\\") and text[1:2].isalpha():
            raise ValueError(f"unknown command {text}")
        variant = node.get("mathvariant", "normal")
        node.text = "".join(styled(letter, variant) for letter in text)
        if display == "block" and node.tag == "msub" and node[0].text in LIMITS_BELOW:
            node.tag = "munder"
        # A prime is already small and raised, and as a superscript can hardly be seen.
        if node.tag == "msup" and unescape(node[1].text or "") == PRIME:
            node.tag = "mrow"
            node[1].tag = "mtext"
    return ElementTree.tostring(math, encoding="unicode", short_empty_elements=False)


def styled(letter: str, variant: str) -> str:
    """Returns the Unicode letter of this style, since Chromium ignores mathvariant."""
    name = unicodedata.name(letter, "")
    for word in ("LATIN ", "GREEK ", "LETTER "):
        name = name.replace(word, "")
    style = variant.upper().replace("BOLD-", "BOLD ")
    for candidate in (f"MATHEMATICAL {style} {name}", f"{style} {name}"):
        try:
            return unicodedata.lookup(candidate)
        except KeyError:
            continue
    return letter
