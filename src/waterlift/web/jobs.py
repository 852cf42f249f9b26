"""The work behind the JSON API. Each job runs in a worker, and calls what the commands call."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from datetime import date
from functools import partial
from typing import TYPE_CHECKING, Any

import waterlift
from waterlift.errors import InputError, excerpt, suggest
from waterlift.files.project import assemble
from waterlift.files.toml import parse_toml
from waterlift.project.study import FileKey, Study
from waterlift.web.bodies import OptionBody, ProjectBody, ReportBody, SheetBody
from waterlift.web.uploads import Uploads
from waterlift.web.workers import Tell

if TYPE_CHECKING:
    from waterlift.field.result import Reduction

PROJECT = "project"
"""What errors call the project file."""

_last_read: tuple[Mapping[str, bytes], Mapping[FileKey, Any]] = ({}, {})


def study_of(project: str | Mapping[str, Any], files: Mapping[str, bytes]) -> Study:
    """The study of a request. Files that the last request sent too are not read again."""
    global _last_read
    document = (
        parse_toml(project.removeprefix("\ufeff"), PROJECT) if isinstance(project, str) else project
    )
    known = _last_read[1] if _last_read[0] == files else None
    with Uploads(files).on_disk() as resolve:
        study = assemble(document, resolve, PROJECT, known)
    _last_read = files, study.loaded
    return study


def compare(tell: Tell, body: ProjectBody) -> dict[str, Any]:
    return waterlift.compare(study_of(body.project, body.files)).to_dict()


def simulate(tell: Tell, body: OptionBody) -> dict[str, Any]:
    return waterlift.simulate(study_of(body.project, body.files), body.option).to_dict()


def telling(tell: Tell, doing: str) -> Callable[[int, int], None]:
    """Passes a calculation's progress on, which is also when an abandoned job ends."""
    return lambda done, total: tell({"doing": doing, "progress": done / max(total, 1)})


def report(tell: Tell, body: ReportBody) -> bytes:
    study, is_page = study_of(body.project, body.files), body.format == "html"
    result = waterlift.compare(study, curves=is_page, progress=telling(tell, "Sizing"))
    if not is_page:
        from waterlift.report.workbook import workbook

        return workbook(result)
    from waterlift.report.analyses import analyse
    from waterlift.report.page import report_page

    analyses = None if body.quick else analyse(result, telling(tell, "Testing the answer"))
    return report_page(result, analyses, day=date.today()).encode(errors="replace")


def sheet_content(body: SheetBody) -> bytes:
    if body.sheet not in body.files:
        remedy = suggest(body.sheet, body.files) if body.files else "Add it"
        raise InputError(f"{excerpt(body.sheet)} is not among the files", remedy, place="sheet")
    return body.files[body.sheet]


def reduction(body: SheetBody) -> Reduction:
    """A sheet reduced, and held against the project if there is one."""
    from waterlift.files.field import reduce_file
    from waterlift.planning.acceptance import prediction

    content = sheet_content(body)
    if body.project is None:
        if body.option:
            raise InputError("An option needs its project", "Send that too", place="option")
        return reduce_file(body.sheet, content=content)
    study = study_of(body.project, body.files)
    predict = partial(prediction, study, body.option)
    return reduce_file(body.sheet, content=content, book=study.book(), predict=predict)


def reduce(tell: Tell, body: SheetBody) -> dict[str, Any]:
    return reduction(body).to_dict()
