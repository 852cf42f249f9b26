import pytest
from workbooks import xlsx

from waterlift.errors import InputError
from waterlift.files.sites.headings import read_heading_map
from waterlift.files.sites.table import read_sites

LEVEL = "source.static_level"


@pytest.fixture
def read(tmp_path):
    def read_table(content, heading_map=None):
        path = tmp_path / "sites.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        if heading_map:
            (tmp_path / "map.toml").write_text(heading_map, encoding="utf-8")
        return read_sites(path, heading_map and read_heading_map(tmp_path / "map.toml"))

    return read_table


@pytest.mark.parametrize(
    "content",
    [
        "name,source.static_level [m],demand.people\nA,12.5,1200\n",
        'name;source.static_level (m);demand.people\r\nA;12,5;"1 200"\r\n',
        "Survey of 2024\n\nName,Source static level [m],DEMAND.PEOPLE [persons]\nA,12.5,1200\n",
        "name,source.static_level,demand.people\n,[m],\nA,12.5,1200\n",
        "name,source.static_level m,demand.people\nA,12.5,1200\n",
        "name,source.static_level [ft],demand.people\nA,12.5 m,1200\n",
        "site.name,source.static_level,demand.people\nA,12.5m,1200\n",
        "name\tsource.static_level [m]\tdemand.people\nA\t12.5\t1200\n".encode("utf-16"),
        xlsx([["name", "source.static_level [m]", "demand.people"], ["A", 12.5, 1200]]),
    ],
    ids=range(9),
)
def test_a_table_reads_the_same_however_it_is_saved(read, content):
    (site,) = read(content)
    assert (site.name, site.values) == ("A", {LEVEL: "12.5 m", "demand.people": 1200})


def test_values_of_every_kind(read):
    (site,) = read(
        "name;site.latitude;site.longitude;demand.losses [%];prices.diesel [USD/gal];"
        "economics.discount_water;options[2].array.power [kWp];demand.profile;existing\n"
        "A;1,5 S;30°30'E;15;4,2;yes;1,5;Flat;None\n"
    )
    assert site.point == (30.5, -1.5)
    assert site.existing.name == "None"
    assert {key: value for key, value in site.values.items() if "itude" not in key} == {
        "demand.losses": "15 %",
        "prices.diesel": "4.2 per gal",
        "economics.discount_water": True,
        "options[2].array.power": "1.5 kWp",
        "demand.profile": "Flat",
    }


def test_a_percentage_cell_keeps_its_meaning(read):
    def as_percent(sheet):
        sheet["B2"].number_format = "0%"

    first, second = read(xlsx([["name", "demand.losses [%]"], ["A", 0.15], ["B", 15]], as_percent))
    assert first.values == second.values == {"demand.losses": "15 %"}


def test_twelve_columns_give_the_months_in_their_order(read):
    months = range(12, 0, -1)
    titles = ",".join(f"{LEVEL}[{month}] [m]" for month in months)
    levels = ",".join(map(str, months))
    whole, holed = read(f"name,{titles}\nA,{levels}\nB,{levels.replace(',7,', ',,')}\n")
    assert whole.values == {LEVEL: [f"{month} m" for month in range(1, 13)]}
    assert f"{LEVEL}[7]" in holed.error


@pytest.mark.parametrize(
    ("title", "said"),
    [
        ("source.static_levl [m]", f'Did you mean "{LEVEL}"'),
        ("sorce.static_level [m]", f'Did you mean "{LEVEL}"'),
        ("source_static_levl [m]", f'Did you mean "{LEVEL}"'),
        ("site.static_level [m]", f'Did you mean "{LEVEL}"'),
        ("prices.deisel", 'Did you mean "prices.diesel"'),
        ("existing_cots", 'Did you mean "existing_cost"'),
        (LEVEL, "has no unit"),
        (f"{LEVEL} [kg]", "not a unit that fits"),
        (f"{LEVEL}[1] [m]", "one for each month"),
        ("options.array.power [W]", "options[1].array.power"),
        ("demand.livestock.goats [thousands]", "plain number"),
        ("prices.diesel [KES/L]", "the template in USD"),
        ("existing_cost [USD/month]", "for a year"),
        ("Demand people", "sets demand.people too"),
    ],
)
def test_a_heading_that_would_mislead_stops_the_run(read, title, said):
    with pytest.raises(InputError) as raised:
        read(f"name,demand.people,{title}\nA,100,12\n")
    assert said in str(raised.value)
    assert "sites.csv, line 1" in str(raised.value)


def test_other_columns_pass_and_those_like_a_key_are_noted(read):
    table = read("name,demand.people,source_id,No.,delivery_date,Static level\nA,1,2,3,4,5\n")
    assert list(table.keyed) == ["demand.people", "name"]
    (note,) = table.notes
    assert '"Static level"' in note and LEVEL in note


def test_a_table_with_no_key_is_refused(read):
    with pytest.raises(InputError, match="--headings"):
        read("village,people\nA,100\n")


def test_a_bad_row_keeps_its_fault_to_itself(read):
    sites = list(read("name,demand.people,notes\nA,100,x\nB, West,200,x\nC,300,x\nTotal,600,\n"))
    assert [bool(site.error) for site in sites] == [False, True, False, True]
    assert "line 3" in sites[1].error and "more cells" in sites[1].error


def test_gaps_zeros_outliers_and_repeats_are_pointed_out(read):
    usual = "".join(f"S{n},{10 + n},5\n" for n in range(30))
    *plain, gap, zero, far, again = read(
        f"name,{LEVEL} [m],source.safe_yield [m3/h]\n{usual}G,12,NA\nZ,0,5\nF,12,496\nS0,10,5\n"
    )
    assert not any(site.warnings for site in plain)
    assert gap.values == {LEVEL: "12 m"} and "source.safe_yield" in gap.warnings[0]
    assert "ground level" in zero.warnings[0]
    assert "496 m3/h" in far.warnings[0]
    assert "Line 2 " in again.warnings[0]


def test_a_heading_map_gives_keys_units_and_marks_for_no_value(read):
    table = read(
        "Village;Niveau d'eau (ft);Débit;site.notes\nA;40;0,0;x\nB;-999;2,5;y\n",
        'village = "name"\n"site.notes" = ""\n'
        f'"niveau d\'eau" = {{ key = "{LEVEL}", missing = [-999] }}\n'
        '"Débit" = { key = "source.safe_yield [L/s]", missing = 0 }\n',
    )
    assert [(site.name, site.values) for site in table] == [
        ("A", {LEVEL: "40 ft"}),
        ("B", {"source.safe_yield": "2.5 L/s"}),
    ]


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        ('level = "source.static_levle [m]"', f'map.toml, line 1: .*Did you mean "{LEVEL}"'),
        (f'levle = "{LEVEL} [m]"', 'no column is headed so. Did you mean "level'),
        (f'level = "{LEVEL} [m]"', "has the unit ft, and the heading map m"),
        ("level = 3", "not a heading with its key"),
    ],
)
def test_faults_of_a_heading_map(read, entry, said):
    with pytest.raises(InputError, match=said):
        read("name,level [ft]\nA,40\n", entry)
