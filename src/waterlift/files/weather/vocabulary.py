"""The headings of weather tables: the services' own, and people's in four languages."""

from __future__ import annotations

from itertools import product


def _names(text: str) -> list[str]:
    return [name.strip() for name in text.split(",")]


def _phrases(*parts: str) -> list[str]:
    """Every phrase made of one choice from each part. A choice may be empty."""
    return [" ".join(filter(None, words)) for words in product(*map(_names, parts))]


def _averaged(names: list[str]) -> list[str]:
    """Names, and each with the words for "mean" and "daily" that may come before or after it."""
    joined = ",".join(names)
    before = "mean, average, avg, daily, monthly, mean daily, average daily"
    after = "mean, avg, sum, moyenne, moyen, media, medio, promedio, diaria, journaliere"
    return [*names, *_phrases(before, joined), *_phrases(joined, after)]


TIMES = {
    "date": _names("date, fecha, data, yyyymmdd"),
    "stamp": _names(
        "timestamp, date time, date and time, date heure, date et heure, horodatage, fecha hora, "
        "fecha y hora, data hora, data e hora"
    ),
    "time": _names("time, local time, time utc, temps, tiempo, tempo"),
    "year": _names("year, yr, yyyy, annee, an, ano, anio"),
    "month": _names("month, mo, mm, mois, mes"),
    "day": _names("day, dy, dd, jour, dia"),
    "doy": _names("doy, day of year, julian day, jour de l annee, dia del ano, dia do ano"),
    "hour": _names("hour, hr, hour of year, heure, hora"),
    "minute": _names("minute, minuto"),
}

TOTALS = _names(
    "total, totals, sum, mean, average, annual, somme, moyenne, suma, soma, media, promedio"
)
"""What starts a row that sums up the others."""

_SUNSHINE = [
    *_phrases(
        ", global, global horizontal, horizontal, solar, global solar, shortwave",
        "irradiation, irradiance, radiation, insolation",
    ),
    *_phrases(
        "irradiation, irradiacion, irradiancia, radiacion, irradiacao, radiacao, insolacion",
        "global, globale, solar, solaire, horizontal, horizontale, global horizontal, "
        "globale horizontale, horizontal global, solar global, solaire globale, ",
    ),
    *_phrases("rayonnement, ensoleillement, eclairement", ", global, solaire, global horizontal"),
    *_names("ghi, sunshine, sun, solar, insolacao"),
]
PEAK_HOURS = _names(
    "peak sun hours, psh, hsp, horas solar pico, horas sol pico, horas de sol pleno"
)
"""Headings under which an hour stands for 1 kWh/m²."""

_HEAT = "temperature, temp, temperatura"
_AIR = _names(
    f"{_HEAT}, air temperature, air temp, ambient temperature, dry bulb, dry bulb temperature, "
    "temperature de l air, temperature ambiante, temperatura del aire, temperatura do ar, "
    "temperatura ambiente, temperature 2m, temp air"
)
_WIND = _names(
    "wind speed, wind, vitesse du vent, vitesse vent, vent, velocidad del viento, "
    "velocidad viento, viento, velocidade do vento, velocidade vento, vento"
)
_HEIGHTS = (2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60, 80, 100)


def _extreme(words: str) -> list[str]:
    return [*_phrases(f"{_HEAT}, t, t2m, temperature 2m", words), *_phrases(words, _HEAT)]


QUANTITIES = {
    "ghi": [*_averaged(_SUNSHINE), *PEAK_HOURS, "ALLSKY_SFC_SW_DWN", "G(h)", "H(h)_m"],
    "dni": _names("dni, direct normal irradiance, direct normal, Gb(n)"),
    "dhi": _names("dhi, diffuse horizontal irradiance, diffuse, diffus, difusa, Gd(h)"),
    "temperature": [*_averaged(_AIR), *_names("t2m, tdry, tamb, tmean, tavg, tmoy, tmed")],
    "temperature_min": _extreme("min, minimum, minimale, minima"),
    "temperature_max": _extreme("max, maximum, maximale, maxima"),
    "wind_speed": [*_averaged(_WIND), "wspd", "ws"],
} | {
    f"wind_speed {height}": _phrases(
        ",".join([*_WIND, "ws", "mean wind speed"]), ", at, a", f"{height} m, {height} m mean"
    )
    for height in _HEIGHTS
}
"""A wind's key ends in its height, in m, if the heading gives it."""

IN_PLANE = {"plane": ["G(i)"], "beam": ["Gb(i)"], "sky": ["Gd(i)"], "ground": ["Gr(i)"]}
"""PVGIS's sunshine on an array."""

LABELS = {
    "latitude": _names("latitude, lat, latitud"),
    "longitude": _names("longitude, lon, long, longitud"),
    "altitude": _names("altitude, elevation, altitud, elevacion, elevacao"),
    "zone": _names("time zone, timezone, utc offset, fuseau horaire, zona horaria, fuso horario"),
    "wind_height": _names(
        "wind height, anemometer height, hauteur du vent, hauteur de l anemometre, "
        "altura del viento, altura del anemometro, altura do vento, altura do anemometro"
    ),
    "offset": ["irradiance time offset"],
    "slope": ["slope"],
}
"""What may stand above a table, beside or above its value."""
