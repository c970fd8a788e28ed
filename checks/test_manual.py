"""The manual's examples run, its links lead somewhere, and the course's cells are short."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote

import pytest

ROOT = Path(__file__).resolve().parent.parent
DOCS = ROOT / "docs"
JAR = ROOT / "toolkit" / "target" / "fairdro-all.jar"
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
# The Spark module runs its own page, since that needs Spark.
PAGES = sorted(set(DOCS.rglob("*.md")) - {DOCS / "README.md", DOCS / "spark.md"})


def blocks(page: Path, language: str) -> list[str]:
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text("utf-8"))


def cells(notebook: Path, kind: str) -> list[dict]:
    everything = json.loads(notebook.read_text("utf-8"))["cells"]
    return [cell for cell in everything if cell["cell_type"] == kind]


def prose(file: Path) -> str:
    if file.suffix == ".ipynb":
        return "\n".join("".join(cell["source"]) for cell in cells(file, "markdown"))
    return re.sub(r"(?ms)^```.*?^```", "", file.read_text("utf-8"))


def program() -> str:
    """The index's lines become fields, and each page's examples one method."""
    setup = (ROOT / "notebooks" / "setup.jsh").read_text("utf-8")
    imports = "\n".join(re.findall(r"(?m)^import .*", setup))
    (fields,) = blocks(DOCS / "README.md", "java")
    methods = {
        page.stem.replace("-", "_"): "".join(blocks(page, "java"))
        for page in PAGES
        if blocks(page, "java")
    }
    assert len(methods) > 10
    bodies = "".join(f"void {name}() throws Exception {{\n{b}}}\n" for name, b in methods.items())
    calls = "".join(f"manual.{name}();\n" for name in methods)
    main = "public static void main(String[] args) throws Exception { var manual = new Manual();"
    return "\n".join([imports, "class Manual {", fields, bodies, main, calls, "}}"])


def test_every_example_compiles_and_runs(tmp_path: Path) -> None:
    shutil.copytree(ROOT / "data", tmp_path / "data")
    (tmp_path / "Manual.java").write_text(program(), "utf-8")
    java = ["java", "-Dfile.encoding=UTF-8", "-cp", str(JAR), "Manual.java"]
    python = [[sys.executable, "-c", block] for page in PAGES for block in blocks(page, "python")]
    for command in [java, *python]:
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
        assert run.returncode == 0, run.stderr
    assert (tmp_path / "refusals.svg").exists()


def anchors(file: Path) -> set[str]:
    headings = re.findall(r"(?m)^#+ (.*)", prose(file))
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(file: Path) -> list[str]:
    broken = []
    for link in re.findall(r"\]\((?![a-z]+:)([^) ]+)\)", prose(file)):
        path, _, anchor = unquote(link).partition("#")
        target = file.parent / path if path else file
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    return broken


def test_no_link_is_broken() -> None:
    listing = ["git", "ls-files", "*.md", "*.ipynb"]
    names = subprocess.check_output(listing, cwd=ROOT, text=True).splitlines()
    assert len(names) > len(NOTEBOOKS)
    assert {name: links for name in names if (links := broken_links(ROOT / name))} == {}


def test_a_broken_link_is_found(tmp_path: Path) -> None:
    page = tmp_path / "page.md"
    page.write_text("# A `b`: c\n[1](#a-b-c) [2](#d) [3](page.md) [4](other.md)")
    assert broken_links(page) == ["#d", "other.md"]


def is_folded(cell: dict) -> bool:
    return bool(cell["metadata"].get("jupyter", {}).get("source_hidden"))


def test_at_most_three_open_cells_have_over_ten_lines() -> None:
    long = [
        (notebook.stem, cell["source"][0])
        for notebook in NOTEBOOKS
        for cell in cells(notebook, "code")
        if len(cell["source"]) > 10 and not is_folded(cell)
    ]
    assert len(long) <= 3, long


@pytest.mark.parametrize("notebook", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_is_saved_with_outputs_and_its_folded_cells_say_what_they_do(
    notebook: Path,
) -> None:
    code = cells(notebook, "code")
    assert all(cell["execution_count"] for cell in code)
    assert notebook.stat().st_size < 450_000
    assert all(cell["source"][0].startswith("// ") for cell in code if is_folded(cell))
