"""The notebooks as a reader meets them, in the system's Chromium, on loopback only."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import mean

import pytest
from playwright.sync_api import Locator, Page, expect, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
QUICKSTART = "00-quickstart"
PATIENCE_SECONDS = 300
# Figures are shown to three decimals, and a tie may round either way.
ROUNDING = 0.0011


@pytest.fixture(scope="module")
def environment(tmp_path_factory: pytest.TempPathFactory) -> dict[str, str]:
    """A user who has trusted no notebook and has no real data."""
    home = tmp_path_factory.mktemp("jupyter")
    folders = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR")
    empty = {"FAIRDRO_DATA": str(home), "XDG_CACHE_HOME": str(home)}
    own = {name: str(home / name) for name in folders}
    return os.environ | own | empty | {"FAIRDRO_OFFLINE": "1", "FAIRDRO_VENV": sys.prefix}


@pytest.fixture(scope="module")
def checkout(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """A copy of the notebooks beside the real build, since JupyterLab saves what it runs."""
    copy = tmp_path_factory.mktemp("checkout")
    skipped = shutil.ignore_patterns("html", "output", ".ipynb_checkpoints")
    shutil.copytree(ROOT / "notebooks", copy / "notebooks", ignore=skipped)
    for entry in ROOT.iterdir():
        if entry.name != "notebooks":
            (copy / entry.name).symlink_to(entry)
    return copy


@pytest.fixture
def page() -> Iterator[Page]:
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "The browser test needs Chromium on the PATH."
    expect.set_options(timeout=PATIENCE_SECONDS * 1000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=chromium,
            args=[
                "--disable-background-networking",
                "--disable-component-update",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            ],
        )
        # Tall enough that JupyterLab, which draws only the cells in view, draws them all.
        page = browser.new_page(viewport={"width": 1200, "height": 8000})
        page.set_default_timeout(PATIENCE_SECONDS * 1000)
        yield page
        browser.close()


@pytest.fixture
def lab(checkout: Path, environment: dict[str, str]) -> Iterator[str]:
    """The address at which notebooks/run has opened JupyterLab."""
    token = secrets.token_hex()
    server = subprocess.Popen(
        [checkout / "notebooks/run", "--no-browser", "--port=0"],
        env=environment | {"JUPYTER_TOKEN": token},
    )
    try:
        record = Path(environment["JUPYTER_RUNTIME_DIR"]) / f"jpserver-{server.pid}.json"
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (record.exists() and record.read_text().endswith("}")):
            assert server.poll() is None, "notebooks/run stopped."
            assert time.monotonic() < deadline, "JupyterLab did not start."
            time.sleep(0.2)
        address = json.loads(record.read_text())["url"]
        assert address.startswith("http://127.0.0.1:")
        yield f"{address}?token={token}"
    finally:
        server.terminate()
        server.wait(PATIENCE_SECONDS)


def picture(slider: Locator) -> bytes:
    shown = slider.locator(".fairdro-frame:visible img")
    expect(shown).to_have_count(1)
    assert shown.evaluate("image => image.decode().then(() => image.naturalWidth)") > 0
    return shown.screenshot()


def drag_and_step_back(page: Page, slider: Locator) -> None:
    control = slider.locator("input[type=range]")
    expect(control).to_be_visible()
    control.fill("0")
    first = picture(slider)
    control.scroll_into_view_if_needed()
    box = control.bounding_box()
    assert box
    middle = box["y"] + box["height"] / 2
    page.mouse.move(box["x"] + 6, middle)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"], middle, steps=5)
    page.mouse.up()
    last = slider.locator(".fairdro-frame").count() - 1
    assert control.input_value() == str(last)
    assert picture(slider) != first
    page.keyboard.press("ArrowLeft")
    assert control.input_value() == str(last - 1)
    page.keyboard.press("Home")
    assert picture(slider) == first


def counted(boundary: Locator) -> list[float]:
    """Counts the figures again, with the corners of each square for the adversary."""
    scene = json.loads(boundary.get_attribute("data-scene") or "")
    (ax, ay), (bx, by) = (
        (float(handle.get_attribute("cx") or ""), float(handle.get_attribute("cy") or ""))
        for handle in boundary.locator("circle[tabindex]").all()
    )
    dx, dy = scene["reach"]

    def accepted(x: float, y: float) -> bool:
        return (bx - ax) * (y - ay) <= (by - ay) * (x - ax)

    rates, most, least = [], [], []
    for group in (0, 1):
        people = [(x, y) for x, y, g, label, _ in scene["rows"] if g == group and label > 0]
        corners = [
            [accepted(x + u, y + v) for u in (-dx, dx) for v in (-dy, dy)] for x, y in people
        ]
        rates.append(mean(accepted(x, y) for x, y in people))
        most.append(mean(map(any, corners)))
        least.append(mean(map(all, corners)))
    accuracy = mean(accepted(x, y) == (label > 0) for x, y, _, label, _ in scene["rows"])
    worst = max(most[0] - least[1], most[1] - least[0])
    return [*rates, abs(rates[0] - rates[1]), worst, accuracy]


def figures(boundary: Locator) -> list[float]:
    return [float(text) for text in boundary.locator("b").all_inner_texts()]


def drag_the_boundary(page: Page, boundary: Locator, audited: list[float]) -> None:
    """The script starts from the audit's own figures, and follows the mouse and the keys."""
    handle = boundary.locator("circle[tabindex]").first
    expect(handle).to_be_visible()
    assert figures(boundary) == pytest.approx(audited, abs=ROUNDING)
    handle.hover()
    box = handle.bounding_box()
    assert box
    page.mouse.down()
    seen = {tuple(audited)}
    for right, down in ((60, -60), (220, -40), (40, 120)):
        page.mouse.move(box["x"] + right, box["y"] + down, steps=3)
        assert figures(boundary) == pytest.approx(counted(boundary), abs=ROUNDING)
        seen.add(tuple(figures(boundary)))
    page.mouse.up()
    assert len(seen) == 4
    before = handle.get_attribute("cy")
    handle.press("ArrowUp")
    assert float(handle.get_attribute("cy") or "") == pytest.approx(float(before or "") - 4)


def still_figures(boundary: Locator) -> list[float]:
    expect(boundary).to_contain_text("To drag the boundary, run this notebook")
    assert boundary.locator("img").evaluate("image => image.naturalWidth") > 0
    assert boundary.locator("circle").count() == 0
    return figures(boundary)


def test_jupyterlab_shows_frames_untrusted_and_a_slider_once_run(page: Page, lab: str) -> None:
    page.goto(lab)
    boundary = page.locator(".fairdro-drag")
    audited = still_figures(boundary)
    slider = page.locator(".fairdro-slider").first
    expect(slider).to_contain_text("For a slider, run this notebook")
    assert slider.locator("input").count() == 0
    frames = slider.locator(".fairdro-frame img")
    expect(frames.first).to_be_in_viewport(ratio=1)
    expect(frames.last).not_to_be_in_viewport()
    assert frames.first.evaluate("image => image.naturalWidth") > 0
    slider.hover()
    page.mouse.wheel(100_000, 0)
    expect(frames.last).to_be_in_viewport(ratio=1)

    expect(page.get_by_text("Java (jjava) |")).to_be_visible()
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu [data-command='runmenu:run-all']").click()
    expect(page.get_by_text("for generated loans instead")).to_be_visible()
    expect(slider.locator("input")).to_be_visible()
    expect(page.get_by_text("[*]:")).to_have_count(0)
    assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0
    expect(slider.locator("label")).to_have_text("ρ = 0.3")
    drag_the_boundary(page, boundary, audited)
    drag_and_step_back(page, slider)


def test_an_exported_page_works_with_no_network(
    page: Page, checkout: Path, environment: dict[str, str]
) -> None:
    run = checkout / "notebooks/run"
    subprocess.run([run, "--html", QUICKSTART], env=environment, check=True)
    requests: list[str] = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((checkout / "notebooks/html/index.html").as_uri())
    page.locator(f"a[href='{QUICKSTART}.html']").click()
    expect(page.get_by_text("for generated loans instead")).to_be_visible()
    expect(page.locator("math").first).to_be_visible()
    drag_and_step_back(page, page.locator(".fairdro-slider").first)
    assert all(url.startswith(("file:", "data:")) for url in requests)

    browser = page.context.browser
    assert browser
    scriptless = browser.new_page(java_script_enabled=False)
    scriptless.goto(page.url)
    audited = still_figures(scriptless.locator(".fairdro-drag"))
    drag_the_boundary(page, page.locator(".fairdro-drag"), audited)


def test_two_sliders_on_a_page_move_apart_and_faults_fail_the_export(
    page: Page, checkout: Path, environment: dict[str, str]
) -> None:
    slider = 'slider("a", new double[] {0, 1, 2}, a -> Chart.of("").vertical("", a));'
    sources = [
        "%load setup.jsh",
        slider * 2,
        "new Object()",
        'show(Path.of("").toAbsolutePath());',
        'System.err.println("careful");',
        'check("one is two", 1 == 2);',
    ]
    cells = [
        {"cell_type": "code", "id": str(i), "metadata": {}, "source": source}
        for i, source in enumerate(sources)
    ]
    text = json.dumps({"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 5})
    notebook = checkout / "notebooks/faulty.ipynb"
    notebook.write_text(text)
    command = [str(checkout / "notebooks/run"), "--html", "--save", "faulty"]
    run = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    assert run.returncode == 1
    for fault in ("an object hash", "checkout's path", "careful", "not hold: one is two"):
        assert fault in run.stderr
    assert notebook.read_text() == text
    notebook.unlink()

    page.goto((checkout / "notebooks/html/faulty.html").as_uri())
    first, second = page.locator(".fairdro-slider").all()
    second.locator("input").fill("1")
    drag_and_step_back(page, first)
    expect(second.locator("label")).to_have_text("a = 1")
    assert picture(second) != picture(first)


@pytest.mark.parametrize(
    ("missing", "named"), [("java", "a JDK"), ("mvn", "Maven"), ("python3", "Python")]
)
def test_a_missing_tool_is_named(missing: str, named: str, tmp_path: Path) -> None:
    tools = {name: shutil.which(name) for name in ("bash", "java", "javac", "mvn")}
    for name, path in (tools | {"python3": sys.executable}).items():
        if path and name != missing:
            (tmp_path / name).symlink_to(path)
    run = subprocess.run(
        [ROOT / "notebooks/run"],
        env={"PATH": str(tmp_path)},
        capture_output=True,
        text=True,
        check=False,
    )
    assert run.returncode == 1
    (line,) = run.stderr.splitlines()[1:]
    assert line.strip().startswith(named)
