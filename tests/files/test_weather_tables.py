"""People's own tables."""

import io
from datetime import timedelta

import openpyxl
import pytest
from odf import table, text
from odf.opendocument import OpenDocumentSpreadsheet
from weather_samples import DAYS, MONTHS, SUN, csv, daily, irradiance, moments, own_daily, read

from waterlift.errors import InputError

LANGUAGES = {
    "english": (
        "Month;Mean daily irradiation (kWh/m² a day);Air temperature (°C);Wind speed at 2 m (km/h)",
        "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec Year",
    ),
    "french": (
        "Mois;Irradiation globale (kWh/m²/jour);Température moyenne (°C);Vent à 2 m (km/h)",
        "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc. Moyenne",
    ),
    "spanish": (
        "Mes;Radiación solar (kWh/m²·día);Temperatura media (ºC);Velocidad del viento a 2 m (km/h)",
        "Ene Feb Mar Abr May Jun Jul Ago Set Oct Nov Dic Anual",
    ),
    "portuguese": (
        "Mês;Irradiação solar [kWh/m2.dia];Temperatura do ar [°C];Velocidade do vento 2m [km/h]",
        "Jan Fev Mar Abr Mai Jun Jul Ago Set Out Nov Dez Média",
    ),
}


def by_month(heading, values):
    return [("Month", heading), *zip(MONTHS, values, strict=True)]


@pytest.mark.parametrize("across", [False, True])
@pytest.mark.parametrize("language", LANGUAGES)
def test_twelve_means_in_each_language(language, across):
    headings, months = LANGUAGES[language]
    rows = [headings.split(";")]
    for month, sun in zip(months.split(), [*SUN, 5.9], strict=True):
        rows.append([month, str(sun).replace(".", ","), "24,5", 18])
    content = "Latitude;1°30' S\nAltitude;1200 m\n\n" + csv(
        zip(*rows, strict=True) if across else rows, ";"
    )
    record = read(content.encode("cp1252"))
    assert record.irradiation == pytest.approx(SUN)
    assert record.monthly("temperature") == pytest.approx([24.5] * 12)
    assert record.monthly("wind_speed") == pytest.approx([5] * 12)
    assert (record.latitude, record.altitude, record.wind_height) == (-1.5, 1200, 2)
    assert record.warnings == ()


@pytest.mark.parametrize(
    ("heading", "factors"),
    [
        ("GHI [MJ/m2/day]", [3.6] * 12),
        ("GHI [Wh/m2]", [1000] * 12),
        ("GHI [kWh/m2]", DAYS),
        ("GHI [kWh/m²/month]", DAYS),
        ("GHI [J/cm2/day]", [360] * 12),
        ("GHI [cal/cm2/day]", [360 / 4.184] * 12),
        ("GHI W/m2", [1000 / 24] * 12),
        ("Peak sun hours", [1] * 12),
        ("HSP (h)", [1] * 12),
    ],
)
def test_units_of_monthly_sunshine(heading, factors):
    values = [round(sun * factor, 4) for sun, factor in zip(SUN, factors, strict=True)]
    assert read(by_month(heading, values)).irradiation == pytest.approx(SUN, rel=1e-4)


@pytest.mark.parametrize(
    ("heading", "value", "cause"),
    [
        ("Irradiation", 5, "has no unit"),
        ("Wind speed", 5, "has no unit"),
        ("Sunshine [h]", 8, "not a unit that fits"),
        ("Irradiation [kWh/m2/day]", 20, "cannot be 20"),
        ("Irradiation [kWh/m2/day]", -5, "cannot be -5"),
        ("Temperature", 75, "cannot be 75"),
    ],
)
def test_a_doubtful_unit_is_refused(heading, value, cause):
    with pytest.raises(InputError, match=cause):
        read(by_month(heading, [value] * 12))


@pytest.mark.parametrize(
    ("heading", "key", "value", "height"),
    [
        ("Mean daily global horizontal irradiation [kWh/m2/day]", "ghi", 375, None),
        ("Irradiation solaire globale horizontale [kWh/m2/j]", "ghi", 375, None),
        ("Irradiação solar diária média [kWh/m2.dia]", "ghi", 375, None),
        ("Irradiation sur plan horizontal [kWh/m2/j]", "ghi", 375, None),
        ("irradiation_kwh_m2_day", "ghi", 375, None),
        ("Température moyenne de l'air (°C)", "temperature", 9, None),
        ("temperature_f", "temperature", -115 / 9, None),
        ("Average wind speed [km/h] at 7.5 m", "wind_speed", 2.5, 7.5),
        ("Velocidade média do vento (50 m) [m/s]", "wind_speed", 9, 50),
        ("wind_speed_10m_m_s", "wind_speed", 9, 10),
    ],
)
def test_headings_are_known_by_their_words(heading, key, value, height):
    record = read(by_month(heading, [9] * 12))
    assert (record.monthly(key)[0], record.wind_height) == (pytest.approx(value), height)


@pytest.mark.parametrize(
    "heading",
    [
        "Clear sky irradiation [kWh/m2/day]",
        "Irradiation (tilted) [kWh/m2/day]",
        "Irradiation (30°) [kWh/m2/day]",
        "Radiación solar directa [kWh/m2/día]",
        "Plane irradiation [kWh/m2/day]",
        "Max wind speed [m/s]",
        "Wind direction [°]",
        "Soil temperature [°C]",
    ],
)
def test_other_quantities_are_not_taken_for_ours(heading):
    with pytest.raises(InputError, match="No sunshine"):
        read(by_month(heading, [5] * 12))


@pytest.mark.parametrize("spelling", ["%b-%y", "%d/%m/%Y", "%m/%d/%Y", "%Y-%m", "%B %Y"])
def test_months_written_as_dates(spelling):
    rows = [(f"{day:{spelling}}", daily(day)) for day in moments(days=1) if day.day == 1]
    record = read([("Month", "GHI [kWh/m2/day]"), *rows])
    assert (record.years, record.irradiation) == (("2023",), pytest.approx(SUN))


def test_temperatures():
    assert read(by_month("Temp [°F]", [77] * 12)).monthly("temperature")[0] == pytest.approx(25)
    assert "taken as °C" in read(by_month("Temp", [25] * 12)).warnings[0]
    rows = [("Month", "Tmin [°C]", "Tmax [°C]"), *((month, 15, 31) for month in range(1, 13))]
    assert read(rows).monthly("temperature")[0] == 23


def test_a_column_of_weather_that_is_not_read_is_named():
    rows = [(*row, 7) for row in by_month("GHI [kWh/m2/day]", SUN)]
    rows[0] = (*rows[0][:2], "Tilted irradiation [kWh/m2/day]")
    assert "Tilted irradiation" in read(rows).warnings[0]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Date", "%d/%m/%Y"),
        ("Fecha", "%m/%d/%y"),
        ("Jour", "%d %b %Y"),
        ("time", "%Y-%m-%d"),
        ("Ano,Mês,Dia", "%Y,%m,%d"),
        ("Month,Day", "%B,%d"),
        ("Day", "%j"),
    ],
)
def test_days_however_they_are_dated(headings, cells):
    rows = [(day.strftime(cells), daily(day)) for day in moments(days=1)]
    record = read([(headings, "GHI [kWh/m2]"), *rows])
    assert (record.step, record.filled) == ("day", 0)
    assert record.irradiation == pytest.approx(SUN)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Timestamp", lambda d: f"{d:%Y-%m-%dT%H:%M}+03:00"),
        ("Date", lambda d: f"{d + timedelta(hours=1):%d/%m/%Y %H:%M}"),
        ("Date,Heure", lambda d: f"{d:%d/%m/%Y},{d.hour}h00"),
        ("Date,Time", lambda d: f"{'' if d.hour else d.date()},{d:%I:%M %p}"),
        ("Month,Day,Hour", lambda d: f"{d.month},{d.day},{d.hour + 1}"),
        ("Hour", lambda d: 24 * (d.timetuple().tm_yday - 1) + d.hour + 1),
    ],
    ids=["iso", "hour's end", "french", "date once a day", "1 to 24", "1 to 8760"],
)
def test_hours_however_they_are_stamped(headings, cells):
    sun = {hour: irradiance(hour, 0.5) for hour in moments(hours=1)}
    record = read([(headings, "GHI [W/m2]"), *((cells(d), value) for d, value in sun.items())])
    assert record.values["ghi"].tolist() == [list(sun.values())]
    assert record.solar_time == pytest.approx(0.5, abs=0.02)
    assert record.warnings == ()


def test_hours_in_an_unstated_time_zone_are_set_by_the_sun():
    rows = [(d, irradiance(d, 7.5)) for d in moments(hours=1)]
    record = read([("Date", "GHI [W/m2]"), *rows])
    assert record.values["ghi"][0, 240:264].argmax() in (11, 12)
    assert "7.0 h behind the sun" in record.warnings[0]


def test_energy_in_each_half_hour_is_summed():
    rows = [(d, irradiance(d, 0.25) / 2) for d in moments(minutes=30)]
    assert read([("Date", "GHI [Wh/m2]"), *rows]).irradiation == pytest.approx(SUN, rel=0.002)


def test_xlsx_with_notes_on_its_first_sheet():
    book = openpyxl.Workbook()
    book.active.append(["Notes on the station"])
    sheet = book.create_sheet("Data")
    for row in [own_daily()[0], *((day, daily(day)) for day in moments(days=1))]:
        sheet.append(row)
    book.save(content := io.BytesIO())
    assert read(content.getvalue()).irradiation == pytest.approx(SUN)


def test_ods():
    book, sheet = OpenDocumentSpreadsheet(), table.Table(name="Sun")
    for row in by_month("Irradiation [kWh/m2/day]", SUN):
        sheet.addElement(line := table.TableRow())
        for value in row:
            kind = (
                {"valuetype": "float", "value": value} if value in SUN else {"valuetype": "string"}
            )
            line.addElement(cell := table.TableCell(**kind))
            cell.addElement(text.P(text=str(value)))
    book.spreadsheet.addElement(sheet)
    book.save(content := io.BytesIO())
    assert read(content.getvalue()).irradiation == pytest.approx(SUN)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([("GHI [W/m2]",), (200,), (210,)], "when each value is for"),
        ([("Month", "Hour", "GHI [W/m2]"), (1, 12, 800), (2, 12, 800)], "which day"),
        ([("Month", "Day", "GHI [W/m2]"), (2, 28, 200), (2, 30, 200)], "line 3.*month 2, day 30"),
        (own_daily(days=moments(days=7)), "7 days apart"),
        ([*own_daily(), ("2023-03-05", 1)], "more than one row for 5 March 2023"),
        ([("Lat", "Month", "GHI [W/m2]"), (1, 1, 200), (2, 2, 200)], "more than one place"),
    ],
)
def test_a_table_that_cannot_be_dated_is_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        read(rows)
