import pytest

from waterlift.coordinates import coordinate
from waterlift.errors import InputError


@pytest.mark.parametrize(
    ("typed", "axis", "degrees"),
    [
        ("-1.2921", "latitude", -1.2921),
        ("−1,2921", "latitude", -1.2921),
        ("1.2921° S", "latitude", -1.2921),
        ("S 1.2921", "latitude", -1.2921),
        ("-1.2921 S", "latitude", -1.2921),
        ("1°17'24\"S", "latitude", -1.29),
        ("1º 17′ 24″ sud", "latitude", -1.29),
        ("1 17 24 N", "latitude", 1.29),
        ("1:17:24", "latitude", 1.29),
        ("1°17,4' S", "latitude", -1.29),
        ("-0°30'", "latitude", -0.5),
        ("36°49'12''E", "longitude", 36.82),
        ("17°27' O", "longitude", -17.45),
        ("32,5 L", "longitude", 32.5),
        ("180 W", "longitude", -180),
    ],
)
def test_spellings(typed, axis, degrees):
    assert coordinate(typed, axis) == pytest.approx(degrees, abs=1e-12)


@pytest.mark.parametrize(
    ("typed", "axis", "cause"),
    [
        ("36.8 E", "latitude", "not a latitude"),
        ("1.3 S", "longitude", "not a longitude"),
        ("-1.3 N", "latitude", "disagree"),
        ("91", "latitude", "swapped"),
        ("9857000", "latitude", "metres on a grid"),
        ("1°75'", "latitude", "not a latitude"),
        ("1.5°30'", "latitude", "not a latitude"),
        ("-1.29, 36.82", "latitude", "not a latitude"),
        ("1, 36", "latitude", "not a latitude"),
        ("1d17m24s", "latitude", "not a latitude"),
        ("nan", "latitude", "not a latitude"),
        ("", "longitude", "not a longitude"),
    ],
)
def test_refusals(typed, axis, cause):
    with pytest.raises(InputError, match=cause):
        coordinate(typed, axis)
