"""Between the form's fields and the project's text."""

import io
import tomllib
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from waterlift.defaults import catalogue
from waterlift.errors import InputError
from waterlift.files.examples import STARTER, example_projects
from waterlift.project.keys import assign, general
from waterlift.project.study import Study
from waterlift.web import bundle, limits
from waterlift.web.form.editing import Editor
from waterlift.web.form.faults import faults_of
from waterlift.web.form.fields import fields, layout
from waterlift.web.form.view import Form
from waterlift.web.uploads import Uploads

ODD_LAYOUT = """site.latitude = 3   # dotted
delivery = { height = "3 m" }
[demand.livestock]   # before its parent
goats = 4
[source]
static_level = "9 m"
[demand]
people = 5 # counted
[[options]]
technology = "solar"
array.power = "1 kW"
[options.pump]
flow = "2 m3/h"
[[options.capital]]
name = "Pump"  # quoted
cost = 5
[prices]
diesel = 1
[[options]]
technology = "fuel\""""
TEXTS = [ODD_LAYOUT, *(p.read_text("utf-8") for p in (STARTER, *example_projects().values()))]


def inputs_of(document, system="metric"):
    form = Form(document, system, Uploads({}))
    groups = [*map(form.section, form.sections), *form.options(), *form.lines("delivery.pipes")]
    for option in form.options():
        groups += [*form.lines(f"{option.key}.capital"), *form.lines(f"{option.key}.recurrent")]
    return [item for g in groups for items in (g.inputs, *g.folds.values()) for item in items]


def typed_into(text, edits, system="metric"):
    editor = Editor(text)
    editor.type_in(edits, system)
    return editor.text


@pytest.mark.parametrize(
    ("key", "system", "typed", "stored"),
    [
        ("source.static_level", "metric", "13", "13 m"),
        ("source.static_level", "us", " 43,5 ", "43,5 ft"),
        ("source.static_level", "metric", "43 ft", "43 ft"),
        ("site.grid_distance", "metric", "2", "2 km"),
        ("delivery.pipes.diameter", "us", "1 1/4", "1 1/4 in"),
        ("economics.discount_rate", "metric", "0.5", "0.5 %"),
        ("prices.diesel", "us", "4.20", "4.20 per gal"),
        ("prices.diesel", "metric", "1.4", 1.4),
        ("demand.people", "metric", "10.000", "10.000"),
        ("site.name", "metric", "2024", "2024"),
        ("options.capital.replaces", "metric", "Pump, Array", ["Pump", "Array"]),
    ],
)
def test_typed_text_takes_the_unit_beside_it(key, system, typed, stored):
    assert fields(system)[key].stored(typed) == stored


@pytest.mark.parametrize(
    ("key", "system", "value", "shown"),
    [
        ("source.static_level", "metric", "100 ft", "30.48"),
        ("source.static_level", "metric", "1,500 m", "1,500"),
        ("source.static_level", "us", "5 kg", "5 kg"),
        ("site.temperature", "us", "25 degC", "77"),
        ("site.temperature", "metric", "32 degF", "0"),
        ("demand.daily", "metric", "15000 L", "15"),
        ("demand.daily", "us", "600 m3", "158503"),
        ("economics.discount_rate", "metric", 0.07, "7"),
        ("prices.diesel", "us", 1, "3.7854"),
        ("prices.power_line", "us", 12000, "19312"),
        ("options.capital.life", "metric", "35000 h", "35000 h"),
        ("options.battery.capacity", "metric", "300 Ah", "300 Ah"),
    ],
)
def test_values_are_shown_in_the_unit_beside_them(key, system, value, shown):
    assert fields(system)[key].shown(value) == shown


def flattened(node):
    if isinstance(node, dict | list | tuple):
        return [
            x
            for item in (node.values() if isinstance(node, dict) else node)
            for x in flattened(item)
        ]
    return flattened(vars(node)) if hasattr(node, "__dict__") else [node]


@pytest.mark.parametrize("system", ["metric", "us"])
@pytest.mark.parametrize("text", TEXTS, ids=range(len(TEXTS)))
def test_retyping_all_that_is_shown_changes_no_meaning(text, system):
    document = tomllib.loads(text)
    shown = {
        i.key: i.months or i.text
        for i in inputs_of(document, system)
        if i.field.kind not in ("table", "flag")
    }
    before, after = Study.of(document), Study.of(tomllib.loads(typed_into(text, shown, system)))
    for study in (before, after):
        study.project.prices.clear()
    assert flattened(after.project) == [
        pytest.approx(value, rel=1e-4) if isinstance(value, float) else value
        for value in flattened(before.project)
    ]
    assert after.given == pytest.approx(before.given, rel=1e-4)


@pytest.mark.parametrize("system", ["metric", "us"])
def test_typing_a_default_in_is_accepted_and_means_the_default(system):
    prices = {
        k: f.default.removesuffix(" USD") for k, f in fields(system).items() if f.kind == "price"
    }
    read = Study.of(tomllib.loads(typed_into(ODD_LAYOUT, prices, system))).given
    assert read == pytest.approx({key: catalogue()[key].value for key in prices}, rel=5e-3)


def pruned(node):
    if isinstance(node, dict):
        return {key: kept for key, value in node.items() if (kept := pruned(value)) != {}}
    return [pruned(item) for item in node] if isinstance(node, list) else node


@settings(max_examples=150)
@given(st.sampled_from(TEXTS), st.data())
def test_an_edit_changes_its_key_alone_and_keeps_every_comment(text, data):
    expected = tomllib.loads(text)
    plain = [i for i in inputs_of(expected) if i.field.kind not in ("table", "flag", "files")]
    keys = st.sampled_from([i.key for i in plain]) | st.sampled_from(
        [i.key for i in plain if i.stated]
    )
    edits = data.draw(
        st.dictionaries(keys, st.sampled_from(["", "", "7", 'a "b" \\ é']), max_size=8)
    )
    for key, typed in edits.items():
        expected = assign(expected, key, fields("metric")[general(key)].stored(typed))
    edited = typed_into(text, edits)
    assert pruned(tomllib.loads(edited)) == pruned(expected)
    for line in text.splitlines():
        assert line.partition("#")[2].strip() in edited


@pytest.mark.parametrize("text", TEXTS, ids=range(len(TEXTS)))
def test_entries_come_and_go(text):
    before = [option.name for option in Study.of(tomllib.loads(text)).options]
    editor = Editor(text)
    option = editor.add_entry("quotation").removesuffix(".name")
    line = editor.add_entry("options[1].capital").removesuffix(".name")
    editor.type_in({f"{line}.name": "Fence", f"{line}.cost": "9"}, "metric")
    editor.type_in({f"{option}.capital[1].cost": "8", f"{option}.battery": "yes"}, "metric")
    options = Study.of(tomllib.loads(editor.text)).options
    assert [option.name for option in options] == [*before, "Quotation 1"]
    assert (options[0].capital[-1].cost, options[-1].capital[0].cost) == (9, 8)
    assert options[-1].battery is not None
    editor.remove_entry("options[1]")
    after = Study.of(tomllib.loads(editor.text)).options
    assert after == options[1:]


def test_a_file_from_notepad_keeps_its_line_ends():
    text = '[site]\r\nname = “Mwé”\r\nweather = "C:\\new\\table.csv"\r\n'
    edited = typed_into(text, {"site.latitude": "3"})
    assert edited == '[site]\r\nname = "Mwé"\r\nweather = "C:/new/table.csv"\r\nlatitude = 3\r\n'


def test_every_field_has_a_label_and_help_and_the_layout_names_no_other():
    assert set(layout()["fields"]) <= set(fields("metric"))
    document = {"options": [{"technology": name} for name in layout()["option"]["main"]]}
    assert [i.key for i in inputs_of(document) if not (i.field.label and i.field.help)] == []


def test_all_faults_are_found_at_once_in_the_forms_words():
    document = {
        "site": {"altitude": "9 km"},
        "demand": {"daily": "5 m3", "per_person": "20 L"},
        "prices": {"diesel": "dear"},
    }
    found = {fault["key"]: fault["message"] for fault in faults_of(document)}
    assert set(found) == {
        "site.altitude",
        "demand.per_person",
        "source.static_level",
        "prices.diesel",
    }
    assert "“Water for each person”" in found["demand.per_person"]


@given(st.lists(st.text("aA./\\:~ ", min_size=1, max_size=12) | st.just("con.csv"), max_size=4))
@settings(max_examples=300)
def test_uploads_stay_inside_their_folder_and_apart(names):
    try:
        uploads = Uploads({name: name.encode() for name in names})
    except InputError:
        return
    for name in names:
        place = uploads.place(name)
        assert uploads.contents[place] == name.encode()
        assert not {"", ".", "..", "con.csv"} & set(place.split("/"))
        assert not set(place) & set(":\\")


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def test_a_zip_of_a_folder_opens_with_its_folder_of_pumps():
    text = '[[options]]\npump = { curves = "Pumps" }\n'
    files = {"job/a.toml": text.encode("utf-16"), "job/pumps/p.csv": b"p", "job/notes.txt": b"n"}
    opened = bundle.open_project(None, {"job.zip": zipped(files)})
    assert (opened.project, opened.files) == (text, {"Pumps/p.csv": b"p"})
    name, content = bundle.saved(opened.name, opened.project, opened.files | {"old.csv": b""})
    assert name == "a.zip"
    assert zipfile.ZipFile(io.BytesIO(content)).namelist() == ["a.toml", "Pumps/p.csv"]


def test_one_file_is_not_taken_for_two_of_the_same_name():
    text = b'[[options]]\npump = { curves = ["a/p.csv", "b/p.csv"] }\n'
    assert bundle.open_project(None, {"x.toml": text, "p.csv": b"p"}).files == {}


def test_a_zip_is_bounded_by_its_unpacked_size(monkeypatch):
    monkeypatch.setattr(limits, "UPLOAD_BYTES", 1000)
    with pytest.raises(InputError, match="Unpacked"):
        bundle.open_project(None, {"a.zip": zipped({"a.toml": b" " * 1001})})
