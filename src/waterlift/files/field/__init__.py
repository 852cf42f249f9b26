"""Field sheets: blank forms out, and filled ones in."""

from waterlift.files.field.forms import FORMATS, blank_form, form_titles
from waterlift.files.field.logbooks import summarise_logbook
from waterlift.files.field.reduction import measure, reduce_file
from waterlift.files.field.steptests import analyse_step_test

__all__ = [
    "FORMATS",
    "analyse_step_test",
    "blank_form",
    "form_titles",
    "measure",
    "reduce_file",
    "summarise_logbook",
]
