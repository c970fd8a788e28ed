"""Executes notebooks on the Java kernel and writes them as a small site."""

import argparse
import json
import sys
from functools import partial
from pathlib import Path

import kernel
import outputs
import pages

FOLDER = Path(__file__).resolve().parent.parent
SITE = FOLDER / "html"


def find(name: str, course: list[Path]) -> Path:
    """Returns the notebook with this name, or the only one whose name starts so."""
    stem = Path(name).name.removesuffix(".ipynb")
    found = [path for path in course if path.stem == stem]
    found = found or [path for path in course if path.stem.startswith(stem)]
    if len(found) != 1:
        names = ", ".join(path.stem for path in course)
        sys.exit(f'"{name}" names {len(found)} notebooks. Choose among: {names}.')
    return found[0]


def export(path: Path, course: list[Path], options: argparse.Namespace) -> list[str]:
    """Executes one notebook, writes its page, and returns its faults."""
    run = kernel.execute(path, limited=not options.unlimited)
    notebook = outputs.tidied(run.notebook)
    page, faults = pages.render(path, notebook, course)
    faults += run.faults + outputs.faults(notebook, FOLDER.parent)
    if not options.names:
        faults += pages.broken_links(page, SITE, course)
    (SITE / f"{path.stem}.html").write_text(page, encoding="utf-8")
    text = json.dumps(notebook, indent=1, ensure_ascii=False, sort_keys=True) + "\n"
    if options.save and not faults:
        draft = path.with_suffix(".saving")
        draft.write_text(text, encoding="utf-8")
        draft.replace(path)
    print(
        f"{path.stem}: {'FAILED' if faults else 'ok'}, {run.cpu_seconds:.0f} s of CPU,"
        f" {run.peak_bytes / 2**20:.0f} MB of memory, {len(text.encode()) / 1000:.0f} KB",
        flush=True,
    )
    return faults


def main() -> int:
    parser = argparse.ArgumentParser(prog="notebooks/run --html", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="default: all")
    parser.add_argument("--save", action="store_true", help="keep the outputs")
    parser.add_argument("--unlimited", action="store_true", help="use the whole machine")
    options = parser.parse_intermixed_args()
    course = sorted(FOLDER.glob("*.ipynb"))
    chosen = [find(name, course) for name in options.names] or course
    SITE.mkdir(exist_ok=True)
    failed = False
    task = partial(export, course=course, options=options)
    with kernel.workers(len(chosen)) as pool:
        results = map(task, chosen) if options.unlimited else pool.map(task, chosen)
        for path, faults in zip(chosen, results, strict=True):
            for fault in faults:
                print(f"  {path.name}: {fault}", file=sys.stderr)
                failed = True
    for path in course:
        # Pages link to each other, so the rest are written from their saved outputs.
        page = SITE / f"{path.stem}.html"
        if not page.exists() or page.stat().st_mtime < path.stat().st_mtime:
            saved = outputs.tidied(outputs.read(path))
            page.write_text(pages.render(path, saved, course)[0], encoding="utf-8")
    (SITE / "index.html").write_text(pages.index(course), encoding="utf-8")
    print("The pages start at notebooks/html/index.html.")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
