"""The manual's examples run, its links lead somewhere, and its generated pages are current."""

import re
import shlex
import tomllib
from pathlib import Path

import pytest
from studies import SITE

from scripts import reference as reference_pages
from waterlift.project.model import Project
from waterlift.project.study import Study

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def named(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda p: p.relative_to(ROOT).as_posix())


def check_fragment(text):
    """A piece of a project file must be valid once the usual site fills in the rest."""
    fragment = tomllib.loads(text)
    if fragment.keys() <= Project.model_fields.keys():
        source = {**SITE["source"], **fragment.get("source", {})}
        Study.of({**SITE, **fragment, "source": source})


def check_console(text, run):
    """Each command must succeed, and print the lines that are shown under it."""
    for command, shown in re.findall(
        r"^\$ (.*)\n((?:[^$].*\n|\n)*)", text.replace("\\\n", ""), re.M
    ):
        program, *arguments = shlex.split(command, comments=True)
        assert program == "waterlift"
        result = run(*arguments)
        assert result.status == 0, f"{command}: {result.err}"
        printed = " ".join(result.out.split())
        for line in shown.splitlines():
            assert " ".join(line.strip("…").split()) in printed, command


@named([page for page in PAGES if {"console", "python", "toml"} & dict(blocks(page)).keys()])
def test_examples_run(page, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run("examples", ".").status == 0
    names = {}
    for language, text in blocks(page):
        if language == "toml" and (file := re.match(r"# (\S+\.toml)\n", text)):
            Path(file[1]).write_text(text, "utf-8")
        elif language == "toml":
            check_fragment(text)
        elif language == "console":
            check_console(text, run)
        elif language == "python":
            exec(text, names)


@named(PAGES)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [p.name for p in PAGES[1:] if p.relative_to(ROOT).as_posix() not in readme] == []


def test_generated_pages_are_current():
    stale = [p.name for p, text in reference_pages.pages().items() if p.read_text("utf-8") != text]
    assert not stale, "run python scripts/reference.py"
