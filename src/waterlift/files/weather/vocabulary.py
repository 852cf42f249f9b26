"""The headings of weather tables: the services' own, and people's in four languages."""

from __future__ import annotations


def _names(text: str) -> list[str]:
    return [name.strip() for name in text.split(",")]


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

PEAK_HOURS = _names(
    "peak sun hours, psh, hsp, horas solar pico, horas sol pico, horas de sol pleno"
)
"""Headings under which an hour stands for 1 kWh/m²."""

QUANTITIES = {
    "ghi": [*_names("ghi, irradiation, ALLSKY_SFC_SW_DWN, G(h), H(h)_m"), *PEAK_HOURS],
    "dni": _names("dni, direct normal irradiance, direct normal, Gb(n)"),
    "dhi": _names("dhi, diffuse horizontal irradiance, diffuse, diffus, difusa, Gd(h)"),
    "temperature": _names("temperature, tdry, tamb, tmean, tavg, tmoy, tmed, dry bulb"),
    "temperature_min": ["tmin"],
    "temperature_max": ["tmax"],
    "wind_speed": _names("wind speed, wspd"),
}
"""Fixed names. Others are known by their words, in `wording`."""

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
