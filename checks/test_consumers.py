"""Installs the committed toolkit from a git URL, and uses it from outside the checkout."""

import csv
import gzip
import os
import re
import shutil
import subprocess
import zipfile
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import pytest

ROOT = Path(__file__).resolve().parent.parent
LOANS = ROOT / "data" / "loans.csv"
PROJECT = ROOT / "checks" / "consumer"
OFFICE = "http://schemas.openxmlformats.org"
EXAMPLES = PROJECT / "src" / "main" / "java" / "example"

# CI names the homes of the oldest and the newest JDK that we support.
HOMES = os.environ.get("FAIRDRO_JDKS")
JAVAS = [f"{home}/bin/java" for home in HOMES.split(os.pathsep)] if HOMES else ["java"]

Result = subprocess.CompletedProcess[str]


def run(folder: Path, *command: str | Path) -> Result:
    # The JVM announces these variables on stderr, which would pass for noise of ours.
    announced = {"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"}
    environment = {
        name: value
        for name, value in os.environ.items()
        if Path(command[0]).name != "java" or name not in announced
    }
    return subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, text=True, timeout=1200
    )


def build(folder: Path, *command: str | Path) -> None:
    result = run(folder, *command)
    assert result.returncode == 0, result.stdout + result.stderr


@pytest.fixture(scope="module")
def repository(tmp_path_factory: pytest.TempPathFactory) -> str:
    """Maven's option for a repository that shares every cached library except FairDRO itself."""
    root = tmp_path_factory.mktemp("repository")
    private, shared = root, Path.home() / ".m2" / "repository"
    for withheld in ("io", "github", "fairdro"):
        private.mkdir(exist_ok=True)
        for entry in shared.glob("*"):
            if entry.name != withheld:
                (private / entry.name).symlink_to(entry)
        private, shared = private / withheld, shared / withheld
    return f"-Dmaven.repo.local={root}"


@pytest.fixture(scope="module")
def clone(tmp_path_factory: pytest.TempPathFactory, repository: str) -> Path:
    """A clone with the setting for line ends that Git has on Windows."""
    folder = tmp_path_factory.mktemp("clone")
    build(folder, "git", "clone", "--quiet", "--config", "core.autocrlf=true", ROOT.as_uri(), ".")
    build(folder, "mvn", "-B", "-q", repository, "-Dquick", "-Dmaven.test.skip", "install")
    return folder


@pytest.fixture(scope="module")
def thin(tmp_path_factory: pytest.TempPathFactory, repository: str, clone: Path) -> str:
    """The class path of a separate Maven project that depends on the thin jar."""
    folder = shutil.copytree(PROJECT, tmp_path_factory.mktemp("outside") / "project")
    version = ElementTree.parse(clone / "pom.xml").findtext("{*}version")
    options = [repository, f"-Dfairdro.version={version}", "-Dmdep.outputFile=libraries"]
    build(folder, "mvn", "-B", "-q", *options, "compile", "dependency:build-classpath")
    return os.pathsep.join([str(folder / "target" / "classes"), (folder / "libraries").read_text()])


@pytest.fixture
def shaded(clone: Path, tmp_path: Path) -> Path:
    """A folder that holds fairdro-all.jar alone."""
    shutil.copy(clone / "toolkit" / "target" / "fairdro-all.jar", tmp_path)
    return tmp_path


def loans() -> list[list[str]]:
    with LOANS.open(newline="") as file:
        return list(csv.reader(file))


def write_workbook(file: Path) -> Path:
    """Writes the loans as the smallest workbook that Excel's format allows."""
    rows = "".join(
        f'<row r="{number}">'
        + "".join(f'<c t="inlineStr"><is><t>{escape(cell)}</t></is></c>' for cell in row)
        + "</row>"
        for number, row in enumerate(loans(), start=1)
    )
    kind = "application/vnd.openxmlformats"
    links = f"{OFFICE}/officeDocument/2006/relationships"
    main = f'xmlns="{OFFICE}/spreadsheetml/2006/main"'

    def link(role: str, target: str) -> str:
        return (
            f'<Relationships xmlns="{OFFICE}/package/2006/relationships">'
            f'<Relationship Id="r1" Type="{links}/{role}" Target="{target}"/></Relationships>'
        )

    def part(name: str, role: str) -> str:
        content = f"{kind}-officedocument.spreadsheetml.{role}+xml"
        return f'<Override PartName="/xl/{name}.xml" ContentType="{content}"/>'

    with zipfile.ZipFile(file, "w") as book:
        book.writestr(
            "[Content_Types].xml",
            f'<Types xmlns="{OFFICE}/package/2006/content-types">'
            f'<Default Extension="rels" ContentType="{kind}-package.relationships+xml"/>'
            f"{part('workbook', 'sheet.main')}{part('sheet', 'worksheet')}</Types>",
        )
        book.writestr("_rels/.rels", link("officeDocument", "xl/workbook.xml"))
        book.writestr("xl/_rels/workbook.xml.rels", link("worksheet", "sheet.xml"))
        book.writestr(
            "xl/workbook.xml",
            f'<workbook {main} xmlns:r="{links}">'
            '<sheets><sheet name="Loans" sheetId="1" r:id="r1"/></sheets></workbook>',
        )
        book.writestr(
            "xl/sheet.xml", f"<worksheet {main}><sheetData>{rows}</sheetData></worksheet>"
        )
    return file


def assert_predicts_quietly(result: Result) -> None:
    assert (result.returncode, result.stderr) == (0, "")
    before, after = (line.split() for line in result.stdout.splitlines())
    assert before == after
    truths = [row[-1] for row in loans()[1:]]
    right = sum(guess == truth for guess, truth in zip(after, truths, strict=True))
    assert right / len(truths) > 0.7, "saying yes to all would be right for 0.56"


def test_a_clone_on_windows_has_the_committed_line_ends(clone: Path) -> None:
    files = [line.split() for line in run(clone, "git", "ls-files", "--eol").stdout.splitlines()]
    assert files
    assert [name for index, tree, *_, name in files if index[2:] != tree[2:]] == []


@pytest.mark.parametrize("java", JAVAS)
def test_a_separate_maven_project_trains_saves_loads_and_predicts(
    thin: str, tmp_path: Path, java: str
) -> None:
    assert_predicts_quietly(run(tmp_path, java, "-cp", thin, "example.Consumer", LOANS, LOANS))


def test_the_thin_jar_brings_no_logging_provider(thin: str) -> None:
    logging = re.findall(r"([\w-]*(?:slf4j|log4j|logback)[\w-]*?)-[\d.]+\.jar", thin)
    assert sorted(logging) == ["slf4j-api", "slf4j-simple"]


@pytest.mark.parametrize("java", JAVAS)
@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_a_single_file_needs_only_the_shaded_jar(shaded: Path, form: str, java: str) -> None:
    data = LOANS if form == "csv" else write_workbook(shaded / "loans.xlsx")
    result = run(shaded, java, "-cp", "fairdro-all.jar", EXAMPLES / "Consumer.java", data, LOANS)
    assert_predicts_quietly(result)


@pytest.mark.parametrize("java", JAVAS)
def test_the_example_in_the_readme_prints_no_noise(clone: Path, shaded: Path, java: str) -> None:
    example = (clone / "README.md").read_text("utf-8").split("```java\n")[1].split("```")[0]
    (shaded / "Loans.java").write_text(example, "utf-8")
    shutil.copytree(clone / "data", shaded / "data")
    result = run(shaded, java, "-cp", "fairdro-all.jar", "Loans.java")
    assert (result.returncode, result.stderr) == (0, "")
    assert "the gap" in result.stdout
    assert not re.search("WARN|SLF4J|Log4j|ojAlgo", result.stdout)


@pytest.mark.parametrize("java", JAVAS)
def test_the_other_libraries_print_nothing(shaded: Path, java: str) -> None:
    result = run(shaded, java, "-cp", "fairdro-all.jar", EXAMPLES / "Tour.java")
    assert (result.returncode, result.stdout, result.stderr) == (0, "", "")
    assert (shaded / "chart.png").exists()


def test_without_the_excel_module_a_workbook_gets_advice(thin: str, tmp_path: Path) -> None:
    book = write_workbook(tmp_path / "loans.xlsx")
    message = run(tmp_path, "java", "-cp", thin, "example.Consumer", book, LOANS).stderr
    assert "IllegalArgumentException" in message
    assert "Save it as CSV" in message


def test_without_the_onnx_library_an_export_gets_advice(thin: str, tmp_path: Path) -> None:
    message = run(tmp_path, "java", "-cp", thin, "example.Tour").stderr
    assert "IllegalStateException: Writing ONNX needs the dependency org.tribuo" in message
    assert not (tmp_path / "model.onnx").exists()


# 11 MB of text passes the first check and fills the heap later; 110 MB is refused at once.
@pytest.mark.parametrize("rows", [1_000_000, 10_000_000])
def test_data_too_large_for_the_heap_is_refused(thin: str, tmp_path: Path, rows: int) -> None:
    file = tmp_path / "large.csv.gz"
    file.write_bytes(
        gzip.compress(b"id,x,sex,repaid\n" + b"1,2,f,yes\n1,3,male,no\n" * (rows // 2))
    )
    message = run(tmp_path, "java", "-Xmx32m", "-cp", thin, "example.Consumer", file, LOANS).stderr
    assert "IllegalArgumentException: There is no room" in message
    assert "-Xmx" in message
