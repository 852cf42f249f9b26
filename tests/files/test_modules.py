import pytest
from pytest import approx

from waterlift.errors import InputError
from waterlift.files.modules import read_module


@pytest.mark.parametrize(
    "name",
    [
        "Canadian Solar Inc. CS5C-80M",
        "Canadian_Solar_Inc__CS5C_80M",
        "canadian solar cs5c 80m",
        " CS5C-80M ",
    ],
)
def test_a_module_is_found_however_it_is_spelt(name):
    module = read_module(name)
    assert module.name == "Canadian Solar Inc. CS5C-80M"
    assert (module.power, module.voc, module.isc, module.vmp) == (80.15, 21.8, 4.97, 17.5)
    assert module.power_coefficient == approx(-0.00476)
    assert module.voc_at(-5) == approx(21.8 + 30 * 0.081532)


@pytest.mark.parametrize("name", ["Canadian Solar CS5C-81M", "Canadain Solar CS5C-80M"])
def test_a_near_miss_is_refused_with_the_nearest_name(name):
    with pytest.raises(InputError, match=r'nearest is "Canadian Solar Inc\. CS5C-80M"'):
        read_module(name)


@pytest.mark.parametrize("name", ["", "80M", "Kyocera CS5C-80M", "x" * 100_000], ids=len)
def test_part_of_a_model_or_another_maker_is_no_match(name):
    with pytest.raises(InputError, match="no module"):
        read_module(name)
