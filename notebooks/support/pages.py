"""Notebooks as self-contained pages: formulas are MathML, and nothing is fetched."""

import re
from html import escape, unescape
from pathlib import Path
from typing import Any

import formulas
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from outputs import Notebook, is_folded, read, visible_text
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import JavaLexer

STYLE = Path(__file__).with_name("page.css").read_text(encoding="utf-8")
OF_THE_PAPER = re.compile(r"0[1-9]-")


class Prose(IPythonRenderer):
    """Markdown with typeset formulas, and links that work from the site's folder."""

    def __init__(self) -> None:
        super().__init__(escape=False)
        self.faults: list[str] = []

    def inline_math(self, body: str) -> str:
        return self.typeset(body, "inline")

    def block_math(self, body: str) -> str:
        return f'<span class="formula">{self.typeset(body, "block")}</span>'

    def latex_environment(self, name: str, body: str) -> str:
        return self.block_math(f"\\begin{{{name}}}{body}\\end{{{name}}}")

    def typeset(self, latex: str, display: str) -> str:
        try:
            return formulas.typeset(latex, display)
        except ValueError as error:
            self.faults.append(f"cannot typeset {latex}: {error}")
            return f"<code>{escape(latex)}</code>"

    def link(self, text: str, url: str, title: str | None = None) -> str:
        return super().link(text, relocated(url), title)

    def image(self, text: str, url: str, title: str | None = None) -> str:
        return super().image(text, relocated(url), title)


def relocated(url: str) -> str:
    if re.match(r"[a-z]+:|#|/", url):
        return url
    page, count = re.subn(r"^(?:\./)?([^/]+)\.ipynb(?=#|$)", r"\1.html", url)
    return page if count else f"../{url}"


def render(path: Path, notebook: Notebook, course: list[Path]) -> tuple[str, list[str]]:
    """Returns a notebook's page, and the formulas that could not be typeset."""
    prose = Prose()
    markdown = MarkdownWithMath(renderer=prose)
    parts = []
    for cell in notebook["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown":
            parts.append(markdown.render(source))
        elif cell["cell_type"] == "code":
            parts.append(code(source, folded=is_folded(cell)))
            parts += [f'<div class="output">{shown(o)}</div>' for o in cell["outputs"]]
    at = course.index(path)
    links = [f'<a href="{p.stem}.html">← {title(p)}</a>' for p in course[:at][-1:]]
    links.append('<a href="index.html">All notebooks</a>')
    links += [f'<a href="{p.stem}.html">{title(p)} →</a>' for p in course[at + 1 :][:1]]
    nav = f"<nav>{''.join(links)}</nav>"
    return document(title(path), "\n".join([nav, *parts, nav])), prose.faults


def code(source: str, *, folded: bool) -> str:
    """Returns a cell's code. A folded cell opens with a comment that says what it does."""
    listing: str = highlight(source, JavaLexer(), HtmlFormatter())
    if not folded:
        return listing
    summary = escape(source.partition("\n")[0].removeprefix("//").strip())
    return f'<details class="folded"><summary>Code: {summary}</summary>{listing}</details>'


def shown(output: dict[str, Any]) -> str:
    data = output.get("data", {})
    for kind in ("text/html", "image/svg+xml"):
        if kind in data:
            return "".join(data[kind])
    if "image/png" in data:
        return f'<img alt="" src="data:image/png;base64,{data["image/png"]}">'
    return f"<pre>{escape(visible_text(output))}</pre>"


def opening(path: Path) -> list[str]:
    """Returns the paragraphs of a notebook's first text."""
    texts = (c["source"] for c in read(path)["cells"] if c["cell_type"] == "markdown")
    return "".join(next(texts, [path.stem])).strip().split("\n\n")


def title(path: Path) -> str:
    return escape(opening(path)[0].partition("\n")[0].lstrip("# "))


def index(course: list[Path]) -> str:
    """Returns the page that lists each notebook with its opening paragraph, in two routes."""
    markdown = MarkdownWithMath(renderer=Prose())
    body = "<h1>The FairDRO notebooks</h1>"
    for route, of_paper in (("To use the toolkit", False), ("To understand the paper", True)):
        body += f"<h2>{route}</h2>" + "".join(
            f'<h3><a href="{path.stem}.html">{title(path)}</a></h3>'
            + markdown.render("".join(opening(path)[1:2]))
            for path in course
            if bool(OF_THE_PAPER.match(path.stem)) == of_paper
        )
    return document("The notebooks", body)


def broken_links(page: str, site: Path, course: list[Path]) -> list[str]:
    """Returns a sentence for each link to a file that does not exist."""
    coming = {"index.html", *(f"{path.stem}.html" for path in course)}
    targets = map(unescape, re.findall(r'<a href="([^"#:]+)(?:#[^"]*)?"', page))
    return [
        f"links to {target}, which does not exist"
        for target in targets
        if target not in coming and not (site / target).exists()
    ]


def document(heading: str, body: str) -> str:
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{heading} · FairDRO</title><style>{STYLE}</style></head>"
        f"<body>\n{body}\n</body></html>\n"
    )
