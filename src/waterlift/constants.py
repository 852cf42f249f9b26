"""Physical constants and the calendar of the simulated year, which has no leap day."""

GRAVITY = 9.80665  # m/s², standard
WATER_DENSITY = 1000.0  # kg/m³, as in the metre of water; warm water is up to 0.5 % lighter
JOULES_PER_KWH = 3.6e6
SECONDS_PER_HOUR = 3600.0
LITRES_A_MINUTE = 60_000.0  # in one m³/s

DAYS_PER_YEAR = 365
HOURS_PER_YEAR = 8760
DAYS_IN_MONTH = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
MONTHS = (
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
)
