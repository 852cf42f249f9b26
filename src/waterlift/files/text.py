"""Files as bytes and as text, however they were saved."""

from __future__ import annotations

import codecs
import re
import stat
import unicodedata
from os import PathLike
from pathlib import Path

from waterlift.errors import InputError
from waterlift.files import inputs, limits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_WIDE = {
    "utf-32-le": (1, 2, 3),
    "utf-32-be": (0, 1, 2),
    "utf-16-le": (1, 3),
    "utf-16-be": (0, 2),
}
_CODE_PAGES = ("cp1252", "mac_roman", "cp850")
_SMALL = "áàâãçéèêëíîïñóôõœúùûü"
# Where our four languages put their accents and signs. The code page that fits most often wins.
_LIKELY = re.compile(
    rf"(?<=[A-Za-z{_SMALL}])(?<![A-Z]{{2}})[{_SMALL}](?![A-Z])"
    rf"|(?<![A-Za-z\d])[{_SMALL}](?=[a-z ])"
    rf"|(?<![A-Za-z\d])[ÁÀÉÍÓÚÎ](?=[A-Za-z ])|(?<=[A-Z]{{2}})[{_SMALL.upper()}](?![a-z])"
    rf"|(?<=[A-Z])[{_SMALL.upper()}](?=[A-Z])|(?<=m)[²³]|(?<=[\dNn])[°º]|[°º](?=[CF)\]])"
    r"|(?<=\d)\xa0|\xa0(?=[:%])|(?<=[A-Za-z])’(?=[a-z])|(?<= )[–—€£«»](?=[ \d])"
)
# Four signs in a row outside ASCII are a word of another alphabet, unless they rule a line.
_FOREIGN_WORD = re.compile(r"([\udca1-\udcff])(?!\1\1)[\udc80-\udc9f\udca1-\udcff]{3}")
_SAMPLE = 200_000
_SAVE = 'Save it again as UTF-8 (in Excel, "CSV UTF-8")'


def read_bytes(path: str | PathLike[str], limit: int = limits.FILE_BYTES) -> bytes:
    """The content of an ordinary file that is neither empty nor above `limit` bytes."""
    try:
        status = Path(path).stat()
        inputs.note(path)
        if stat.S_ISDIR(status.st_mode):
            raise InputError("This is a folder, not a file", "Name a file in it")
        if not stat.S_ISREG(status.st_mode):
            raise InputError("This is not an ordinary file", "Save the data to a file and name it")
        if status.st_size > limit:
            raise too_large(limit)
        data = Path(path).read_bytes()
        if not data:
            raise InputError("The file is empty", "Save or download it again")
    except InputError as error:
        raise error.at(path) from None
    except (FileNotFoundError, NotADirectoryError):
        raise InputError("There is no such file", "Check its name and folder", path) from None
    except PermissionError:
        remedy = "Close it in other programs, and check that you may read it"
        raise InputError("The file cannot be opened", remedy, path) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"The file cannot be read ({reason})", "Check its name", path) from None
    return data


def too_large(limit: int, what: str = "The file") -> InputError:
    """The refusal of something above a limit in bytes."""
    return InputError(
        f"{what} is larger than the limit of {limit / limits.MEGABYTE:g} MB",
        "Check that it is the right file, or split it",
    )


def decode(data: bytes, file: str) -> str:
    """Text with plain newlines and composed accents, from any encoding that our users save in."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    encoding = marked or _wide_encoding(data[:4000])
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding not in (None, "utf-8"):
            raise InputError("The text is damaged or cut short", _SAVE, file) from None
        _refuse_binary(data[:_SAMPLE].decode("latin-1"), file)
        text = _decode_legacy(data.removeprefix(codecs.BOM_UTF8), file)
    text = text.replace("\ufeff", "").rstrip("\x00\x1a")
    _refuse_binary(text, file)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def read_text(path: str | PathLike[str], limit: int = limits.FILE_BYTES) -> str:
    """The text of a file."""
    return decode(read_bytes(path, limit), str(path))


def _wide_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32 with no mark, known by the zero bytes that pad Latin letters."""
    for name, places in _WIDE.items():
        if all(2 * start[place::4].count(0) > len(start[place::4]) for place in places):
            return name
    return None


def _refuse_binary(text: str, file: str) -> None:
    start = text[:_SAMPLE]
    controls = len(re.findall(r"[\x01-\x08\x0e-\x19]", start))
    if "\x00" in text or controls > 2 + len(start) / 100 or start.startswith("%PDF-"):
        remedy = "Check that it is the right file, and save it as plain text or CSV"
        raise InputError(
            "This is not a text file, or it is damaged: it holds binary data", remedy, file
        )


def _decode_legacy(data: bytes, file: str) -> str:
    """Text in a Western code page, or in UTF-8 with lines added in one."""
    start = data[: 25 * _SAMPLE].decode("utf-8", "surrogateescape")
    if foreign := _FOREIGN_WORD.search(start):
        line = start.count("\n", 0, foreign.start()) + 1
        problem = "The text is in another alphabet's code page, which the file does not name"
        raise InputError(problem, _SAVE, file, f"line {line}")
    odd = b"\n".join(re.findall(rb"(?s).{0,2}[\x80-\xff]+.?", data[: 25 * _SAMPLE])[:5000])
    page = max(_CODE_PAGES, key=lambda page: len(_LIKELY.findall(odd.decode(page, "replace"))))
    if not re.search(rb"[\xc2\xc3][\x80-\xbf]", odd):
        return data.decode(page, "replace")
    stray = bytes(range(128, 256)).decode(page, "replace")
    return data.decode("utf-8", "surrogateescape").translate(dict(enumerate(stray, 0xDC80)))
