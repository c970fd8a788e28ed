"""fairdro-all.jar carries the licence of everything inside it. This needs the built jar."""

import re
import subprocess
import zipfile
from collections.abc import Iterator
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
LEGAL = re.compile(r"(^|/)[^/]*(licen[cs]e|notice|copying)[^/]*(?<!\.class)$", re.IGNORECASE)


def classes(jar: zipfile.ZipFile) -> set[str]:
    return {name for name in jar.namelist() if name.endswith(".class")}


@pytest.fixture(scope="module")
def bundle() -> Iterator[zipfile.ZipFile]:
    with zipfile.ZipFile(ROOT / "toolkit/target/fairdro-all.jar") as jar:
        yield jar


@pytest.fixture(scope="module")
def libraries(
    bundle: zipfile.ZipFile, tmp_path_factory: pytest.TempPathFactory
) -> dict[str, zipfile.ZipFile]:
    """The jar of each library that has a class in the bundle, by group and artifact."""
    listing = tmp_path_factory.mktemp("libraries") / "list"
    options = ["-DincludeScope=runtime", "-DoutputAbsoluteArtifactFilename"]
    maven = ["mvn", "-B", "-q", "-Dquick", "-pl", "toolkit", f"-DoutputFile={listing}"]
    subprocess.run([*maven, *options, "dependency:list"], cwd=ROOT, check=True)
    found = re.findall(r"([\w.-]+:[\w.-]+):jar:.*?:(/.*\.jar)", listing.read_text())
    jars = {name: zipfile.ZipFile(file) for name, file in found}
    inside = classes(bundle)
    return {name: jar for name, jar in jars.items() if classes(jar) & inside}


@pytest.fixture(scope="module")
def notice(bundle: zipfile.ZipFile) -> str:
    return bundle.read("META-INF/THIRD-PARTY.txt").decode()


def listed(notice: str) -> dict[str, str]:
    return dict(re.findall(r"^(\S+:\S+) +(\S+)$", notice, re.MULTILINE))


def test_the_list_names_exactly_the_libraries_inside(
    bundle: zipfile.ZipFile, libraries: dict[str, zipfile.ZipFile], notice: str
) -> None:
    assert set(listed(notice)) == set(libraries), "Update toolkit/src/shade/THIRD-PARTY.txt."
    ours = classes(bundle).difference(*map(classes, libraries.values()))
    assert all(name.startswith("io/github/fairdro/") for name in ours)


def test_the_libraries_own_licence_files_are_kept_whole(
    bundle: zipfile.ZipFile, libraries: dict[str, zipfile.ZipFile]
) -> None:
    for library, jar in libraries.items():
        for name in filter(LEGAL.search, jar.namelist()):
            assert jar.read(name) in bundle.read(name), f"{name} of {library}"


def test_every_licence_has_its_text(
    bundle: zipfile.ZipFile, libraries: dict[str, zipfile.ZipFile], notice: str
) -> None:
    assert (ROOT / "LICENSE").read_bytes() in bundle.read("META-INF/LICENSE")
    for library, licence in listed(notice).items():
        if licence != "Apache-2.0":
            has_own = any(map(LEGAL.search, libraries[library].namelist()))
            assert has_own or f"\n== {library}\n" in notice, library
