import openpyxl
import pytest


def test_the_extension_chooses_the_format(run, tmp_path):
    page, book = tmp_path / "r.HTML", tmp_path / "r.xlsx"
    answer = run("report", "example:costs", "--output", page, "--json").json
    assert (answer["file"], answer["recommended"]) == (str(page), "Two solar boreholes")
    assert "Switching values" in page.read_text(encoding="utf-8")
    assert f"Wrote {book}" in run("report", "example:costs", "-o", book).out.replace("\n", "")
    assert (
        openpyxl.load_workbook(book, data_only=True)["Results"]["B4"].value == answer["recommended"]
    )


def test_flags_shape_the_page(run, tmp_path):
    page = tmp_path / "r.html"
    flags = ("--quick", "--option", "generator", "--baseline", "hybrid")
    assert run("report", "example:costs", "-o", page, *flags).status == 0
    text = page.read_text(encoding="utf-8")
    assert "Switching values" not in text
    assert "Generator: where the money goes" in text
    assert "Against Hybrid, Two solar boreholes saves" in text


@pytest.mark.parametrize(
    ("name", "flags", "message"),
    [
        ("r.pdf", (), ".xlsx"),
        ("missing/r.html", (), "folder does not exist"),
        ("r.html", ("--option", "Hybird"), 'Did you mean "Hybrid"'),
        ("r.xlsx", ("--baseline", "Hybrid"), "--baseline is for the page"),
    ],
)
def test_bad_input_writes_nothing(run, tmp_path, name, flags, message):
    result = run("report", "example:costs", "-o", tmp_path / name, *flags)
    assert result.status == 2
    assert message in " ".join(result.err.split())
    assert not list(tmp_path.iterdir())


def test_a_failure_keeps_the_old_report(run, tmp_path):
    project, page = tmp_path / "p.toml", tmp_path / "r.html"
    project.write_text(
        '[demand]\ndaily = "5 m3"\n[source]\nstatic_level = "9 m"\n[economics]\ncurrency = "KES"\n'
    )
    page.write_text("old")
    assert run("report", project, "-o", page).status == 2
    assert page.read_text() == "old"
    assert set(tmp_path.iterdir()) == {project, page}
