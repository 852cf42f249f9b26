import csv
import io
import json

import pytest
from workbooks import ods, xlsx, zipped

from waterlift.errors import InputError
from waterlift.files.world_bank import read_rate

# Made-up rates, laid out as the World Bank's are.
REAL = ["Real interest rate (%)", "FR.INR.RINR"]
ROWS = [
    ["Data Source", "World Development Indicators"],
    [],
    ["Country Name", "Country Code", "Indicator Name", "Indicator Code", *range(2018, 2025)],
    ["Kenya", "KEN", *REAL, 50.5, 1.125, 2.5, "", 3.5, 4.5, 8.375],
    ["Congo, Dem. Rep.", "COD", *REAL, 1, 1, 1, 1, 1, 1, 1],
    ["Congo, Rep.", "COG", *REAL, 2, 2, 2, 2, 2, 2, 2],
    ["Cote d'Ivoire", "CIV", *REAL, 3, 3, 3, 3, 3, 3, 3],
    ["Gambia, The", "GMB", *REAL, 5, 5, 5, 5, 5, 5, 5],
    ["Nigeria", "NGA", *REAL, 6, 6, 6, 6, 6, 6, 6],
    ["Ghana", "GHA", *REAL],
]


def as_csv(rows=ROWS, **options):
    csv.writer(text := io.StringIO(), **options).writerows([*row, ""] for row in rows)
    return text.getvalue()


def reply(values, pages=1, indicator="FR.INR.RINR"):
    about = {"indicator": {"id": indicator}, "country": {"id": "KE", "value": "Kenya"}}
    records = [about | {"countryiso3code": "KEN", "date": str(y), "value": v} for y, v in values]
    return json.dumps([{"page": 1, "pages": pages}, records])


@pytest.fixture
def read(tmp_path):
    def read_content(content, country="Kenya"):
        (path := tmp_path / "rates").write_bytes(
            content.encode() if isinstance(content, str) else content
        )
        return read_rate(path, country, 2026)

    return read_content


SAVED = {
    "downloaded": as_csv(quoting=csv.QUOTE_ALL).encode("utf-8-sig"),
    "french": as_csv(delimiter=";").replace(".", ","),
    "unicode text": as_csv(delimiter="\t").encode("utf-16"),
    "one column": xlsx([[line] for line in as_csv().splitlines()]),
    "xlsx": xlsx(ROWS),
    "ods": ods(ROWS),
    "zip": zipped({"Metadata_Country_API_FR.csv": "a,b", "API_FR.INR.RINR_DS2.csv": as_csv()}),
    "databank": "Series Name,Series Code,Country Name,Country Code,"
    + ",".join(f"{year} [YR{year}]" for year in range(2019, 2025))
    + "\nInflation,FP.CPI.TOTL.ZG,Kenya,KEN,9,9,9,9,9,9"
    + "\nReal interest rate (%),FR.INR.RINR,Kenya,KEN,1.125,2.5,..,3.5,4.5,8.375\n",
    "json": reply(zip(ROWS[2][4:], [value or None for value in ROWS[3][4:]], strict=True)),
}


@pytest.mark.parametrize("way", SAVED)
def test_every_way_of_saving_gives_the_same_rate(read, way):
    found = read(SAVED[way])
    assert found.rate == pytest.approx(0.04)
    assert (found.country, found.years) == ("Kenya", (2019, 2020, 2022, 2023, 2024))


@pytest.mark.parametrize(
    ("country", "percent"),
    [(" ken ", 4), ("DRC", 1), ("Congo, Rep.", 2), ("CÔTE D’IVOIRE", 3), ("The Gambia", 5)],
)
def test_names_and_codes(read, country, percent):
    assert read(as_csv(), country).rate == pytest.approx(percent / 100)


@pytest.mark.parametrize(
    ("content", "country", "cause"),
    [
        (as_csv(), "Congo", "could be .*Dem. Rep.* or "),
        (as_csv(), "Niger", 'no country "Niger"'),
        (as_csv(), "Kenia", 'Did you mean "Kenya"'),
        (as_csv(), "Ghana", "no real interest rate for Ghana"),
        (as_csv().replace("FR.INR.RINR", "FR.INR.LEND"), "Kenya", "LEND.*not real interest"),
        (as_csv().replace("3.5", "x"), "Kenya", 'line 4, column "2022"'),
        (as_csv().replace("2023", "2024"), "Kenya", "Two columns"),
        (as_csv([*ROWS, ["Kenya", "KEN", *REAL, 7]]), "Kenya", "Lines 4 and 11"),
        (as_csv()[: as_csv().index("4.5")], "Kenya", "cut short"),
        (as_csv(ROWS[:3]), "Kenya", "headings and no rows"),
        ("a,b\n1,2", "Kenya", "data.worldbank.org"),
        (reply([(2024, 5)], pages=2), "Kenya", "one page of 2"),
        (reply([(2024, 5)], indicator="FP.CPI"), "Kenya", "not real interest"),
        (reply([(2024, 5)]), "Uganda", 'holds only "Kenya"'),
        (reply([(2024, 5)])[:-9], "Kenya", "not a whole reply"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(read, content, country, cause):
    with pytest.raises(InputError, match=f"rates.*{cause}"):
        read(content, country)


@pytest.mark.parametrize(
    ("country", "percent", "period", "warned"),
    [
        ("Kenya", 6.95, "2019–2023", []),
        ("UGA", 16.22, "2014–2018", ["is old", "is very high"]),
        ("Ethiopia", -5.83, "2004–2008", ["is old", "is negative", "swung"]),
    ],
)
def test_the_real_file(reference, country, percent, period, warned):
    found = read_rate(reference / "rates/world-bank-real-interest.csv", country, 2026)
    assert (round(100 * found.rate, 2), found.period) == (percent, period)
    assert all(words in warning for words, warning in zip(warned, found.warnings, strict=True))
