import codecs
import unicodedata

import pytest

from waterlift.errors import InputError
from waterlift.files.text import decode, read_bytes, read_text

TEXTS = [
    "Forage;Débit [m³/h];Température (°C)\nThiès;4,5;31\n",
    "Pozo;Año;Presión\nCañar;2020;3\n",
    "Poço;Vazão;Nível estático\nSão João;4;12\n",
    "FORAGE;DÉBIT\nF1;4\n",
    "Date;Temp [°C]\n1;2\n",
]
WIDE = ["utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"]


@pytest.mark.parametrize("text", TEXTS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", *WIDE, "cp1252", "cp850", "mac_roman"])
def test_encodings(text, encoding):
    text = text.replace("³", "3") if encoding == "mac_roman" else text
    assert decode(text.encode(encoding), "f") == text


@pytest.mark.parametrize("ending", ["\r\n", "\r", "\r\r\n"])
def test_line_endings(ending):
    assert decode(f"a{ending}b{ending}\x1a".encode(), "f") == "a\nb\n"


def test_accents_are_composed():
    assert decode(unicodedata.normalize("NFD", "Débit").encode(), "f") == "Débit"


def test_lines_added_in_another_encoding():
    data = codecs.BOM_UTF8 + "Débit\n".encode() + "Thiès\n".encode("cp1252")
    assert decode(data, "f") == "Débit\nThiès\n"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not a text file"),
        (b"%PDF-1.7\n", "not a text file"),
        ("Débit".encode("utf-16")[:-1], "cut short"),
        (b"", "empty"),
    ],
)
def test_what_is_not_text(tmp_path, data, cause):
    (path := tmp_path / "f.csv").write_bytes(data)
    with pytest.raises(InputError, match=cause) as raised:
        read_text(path)
    assert raised.value.file == str(path)


@pytest.mark.parametrize(
    ("name", "cause"), [("", "folder"), ("gone", "no such file"), ("a\0b", "cannot be read")]
)
def test_what_is_not_a_file(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        read_bytes(tmp_path / name)


def test_limit_on_size(tmp_path):
    (path := tmp_path / "f").write_bytes(b"x" * 1_000_001)
    assert len(read_bytes(path, 1_000_001)) == 1_000_001
    with pytest.raises(InputError, match="limit of 1 MB"):
        read_bytes(path, 1_000_000)


@pytest.mark.parametrize(
    ("name", "page"), [("Скважина", "cp1251"), ("الخرطوم", "cp1256"), ("东村水井", "gbk")]
)
def test_another_alphabets_code_page_is_refused_rather_than_garbled(name, page):
    with pytest.raises(InputError, match=r"line 2: .*alphabet.*UTF-8"):
        decode(f"name,depth\n{name},12\n".encode(page), "sites.csv")
    assert name in decode(f"name,depth\n{name},12\n".encode(), "sites.csv")
