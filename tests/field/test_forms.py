"""Blank forms read back when filled, and a description becomes a project."""

import csv
import io
import re
import tomllib
from graphlib import TopologicalSorter

import openpyxl
import pytest
from field_sheets import EXAMPLES
from pytest import approx

from waterlift.errors import InputError
from waterlift.files.field import (
    FORMATS,
    analyse_step_test,
    blank_form,
    form_titles,
    reduce_file,
    summarise_logbook,
)
from waterlift.files.field.descriptions import project_text
from waterlift.project.model import read_project

DESCRIPTION = (EXAMPLES / "description.csv").read_text(encoding="utf-8")


def read(name, content):
    if name == "description":
        return project_text(name, content)[0]
    if name == "step-test":
        return analyse_step_test(name, content=content).source
    reader = summarise_logbook if name == "logbook" else reduce_file
    return approx(dict(reader(name, content=content).totals))


def stem(title):
    return str(title).split(" [")[0].split(" (")[0]


def fill(grid, example):
    """The cells that copy an example onto a blank form, as row, column and text."""
    gap = example.index([])
    labels, (headings, *rows) = (
        {stem(row[0]): row[1:] for row in example[1:gap]},
        example[gap + 1 :],
    )
    top = next(at for at, row in enumerate(grid) if sum(map(bool, row)) > 3)
    place = next(at for at, cell in enumerate(grid[1]) if at and cell)
    for at, row in enumerate(grid[:top]):
        for offset, value in enumerate(labels.pop(stem(row[0]), []) if row else []):
            yield at, place + offset, value
    assert not labels
    columns = [stem(cell) for cell in grid[top]]
    for at, row in enumerate(rows, top + 1):
        for heading, value in zip(headings, row, strict=True):
            if stem(heading) == "Time" and " " in value:
                day, value = value.split()
                yield at, columns.index("Date"), day
            yield at, columns.index(stem(heading)), value
    for heading in headings:  # the technician may change a unit
        yield top, columns.index(stem(heading)), heading


@pytest.mark.parametrize("extension", FORMATS)
@pytest.mark.parametrize("name", form_titles())
def test_a_filled_form_reads_as_its_example(name, extension):
    original = (EXAMPLES / f"{name}.csv").read_bytes()
    example = list(csv.reader(io.StringIO(original.decode())))
    blank = blank_form(name, extension)
    if extension == "xlsx":
        book = openpyxl.load_workbook(io.BytesIO(blank))
        assert book.active.page_setup.paperSize == 9
        for row, column, value in list(
            fill([[c or "" for c in r] for r in book.active.values], example)
        ):
            number = value.lstrip("-").replace(".", "", 1).isdigit()
            book.active.cell(row + 1, column + 1, float(value) if number else value or None)
        book.save(filled := io.BytesIO())
        content = filled.getvalue()
    else:
        grid = list(csv.reader(io.StringIO(blank.decode("utf-8-sig"))))
        guide = next(at for at, row in enumerate(grid) if at and row[:1] and row[0].startswith("#"))
        grid[guide:guide] = [[] for _ in range(120)]
        for row, column, value in list(fill(grid, example)):
            grid[row] += [""] * (column + 1 - len(grid[row]))
            grid[row][column] = value
        csv.writer(text := io.StringIO()).writerows(grid)
        content = text.getvalue().encode()
    expected = read(name, original)
    found = read(name, content)
    assert getattr(found, "expected", found) == expected


@pytest.mark.parametrize("name", form_titles())
def test_a_blank_form_is_refused_with_a_remedy(name):
    with pytest.raises(InputError) as refusal:
        read(name, blank_form(name))
    assert refusal.value.file == name
    assert refusal.value.remedy


def test_forms_never_overwrite(run, tmp_path):
    (tmp_path / "solar-long.csv").write_text("filled in")
    result = run("field", "forms", "solar", "--format", "csv", "-o", tmp_path, "--json").json
    assert result["files"] == [str(tmp_path / "solar-short.csv")]
    assert (tmp_path / "solar-long.csv").read_text() == "filled in"
    assert 'Did you mean "logbook"' in run("field", "forms", "logbok", "-o", tmp_path).err


def test_a_description_becomes_a_project(run, tmp_path):
    target = tmp_path / "site.toml"
    assert run("field", "project", EXAMPLES / "description.csv", "-o", target).status == 0
    project = read_project(tomllib.loads(target.read_text(encoding="utf-8")))
    assert (project.site.latitude, project.site.irradiation[6]) == (6.8, 4.6)
    assert project.source.specific_capacity * 3600 == approx(6.5 / 6, rel=1e-3)
    assert project.delivery.pipes[0].diameter == approx(0.041)
    (option,) = project.options
    assert option.array.power == 1200
    assert sum(line.cost for line in option.capital) == 2150 + 1150 + 700 + 4200 + 900
    assert [line.cost for line in option.capital if line.economic_factor == 0] == [190]
    assert "exists" in run("field", "project", EXAMPLES / "description.csv", "-o", target).err


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Static level [m],24", "Static level [m],40", "line 11.*not above the pump"),
        ("Static level [m],24\n", "", '"Static level" is not filled in'),
        ("6.2,6.4,", "", "line 7.*one value or twelve"),
        ("Technology,solar", "Technology,soler", 'line 21.*"solar"'),
        ("Safe yield [m3/h],6.5", "Safe yield [m3/h],6,5", "line 12.*comma"),
    ],
)
def test_faults_are_placed_on_the_sheet(old, new, message):
    with pytest.raises(InputError, match=message):
        project_text("d.csv", DESCRIPTION.replace(old, new).encode())


def test_users_text_cannot_add_keys():
    text = DESCRIPTION.replace("Kind of source,borehole", 'Kind of source,"well\nformat = 7"')
    assert tomllib.loads(project_text("d.csv", text.encode())[0])["format"] == 1


def test_the_readers_and_writers_import_in_one_direction():
    folder = EXAMPLES.parents[1] / "files" / "field"
    imports = {
        path.stem: re.findall(
            r"from waterlift\.files\.field\.(\w+) import", path.read_text("utf-8")
        )
        for path in folder.glob("*.py")
    }
    order = list(TopologicalSorter(imports).static_order())
    assert order.index("form_workbook") < order.index("forms")
