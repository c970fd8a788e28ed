"""Formulas on the exported pages keep all their parts."""

import runpy
from pathlib import Path
from xml.etree import ElementTree

import pytest

SUPPORT = Path(__file__).resolve().parent.parent / "notebooks/support"
typeset = runpy.run_path(str(SUPPORT / "formulas.py"))["typeset"]


def parsed(latex: str) -> ElementTree.Element:
    return ElementTree.fromstring(typeset(latex, "block"))


def test_a_last_row_with_an_empty_cell_is_kept() -> None:
    table = parsed(r"\begin{array}{ll} a & b \\ c & \end{array}")
    assert len(table.findall(".//{*}mtr")) == 2


def test_the_subscript_of_a_norm_holds_only_the_subscript() -> None:
    (script,) = parsed(r"\lVert w \rVert_p").findall(".//{*}msub")
    assert [part.text for part in script] == ["‖", "p"]


def test_styled_letters_and_text_survive() -> None:
    assert "".join(parsed(r"\mathbb{1} \mathbb P \text{a<b}").itertext()) == "𝟙ℙa<b"


def test_an_unknown_command_is_named() -> None:
    with pytest.raises(ValueError, match="nosuch"):
        parsed(r"\nosuch x")


def test_a_prime_stands_beside_its_letter_and_a_power_above_it() -> None:
    formula = parsed("a' b^2")
    (power,) = formula.findall(".//{*}msup")
    assert [part.text for part in power] == ["b", "2"]
    assert "".join(formula.itertext()) == "a\N{PRIME}b2"
