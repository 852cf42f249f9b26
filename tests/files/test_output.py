import errno
import os

import pytest
from hypothesis import given
from hypothesis import strategies as st

from waterlift.errors import InputError
from waterlift.files.output import csv_text, from_csv_text, whole_file, write_whole

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX links and permissions")


@pytest.fixture
def old(tmp_path):
    (path := tmp_path / "report.csv").write_text("old")
    return path


def test_text_is_written_as_utf8_and_no_draft_stays(old):
    write_whole(old, "Thiès\n")
    assert old.read_bytes() == b"Thi\xc3\xa8s\n"
    assert list(old.parent.iterdir()) == [old]


@pytest.mark.parametrize(
    ("failure", "seen", "cause"),
    [
        (OSError(errno.ENOSPC, "No space"), InputError, "disk is full"),
        (PermissionError(), InputError, "open in Excel"),
        (KeyboardInterrupt("stop"), KeyboardInterrupt, "stop"),
    ],
)
def test_a_failure_leaves_the_old_file(old, failure, seen, cause):
    with pytest.raises(seen, match=cause), whole_file(old) as draft:
        draft.write_text("half")
        raise failure
    assert old.read_text() == "old"
    assert list(old.parent.iterdir()) == [old]


@pytest.mark.parametrize(("name", "cause"), [("", "a folder"), ("no/f.csv", "does not exist")])
def test_bad_places(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        write_whole(tmp_path / name, "new")


def test_a_read_only_file_is_kept(old):
    old.chmod(0o444)
    with pytest.raises(InputError, match="read-only"):
        write_whole(old, "new")
    assert old.read_text() == "old"


@posix
def test_links_and_permissions_are_kept(old):
    old.chmod(0o600)
    (link := old.with_name("link.csv")).symlink_to(old)
    write_whole(link, "new")
    assert (link.is_symlink(), old.read_text(), old.stat().st_mode & 0o777) == (True, "new", 0o600)


@pytest.mark.parametrize("cell", ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\t1", "＝1"])
def test_formulas_are_disarmed(cell):
    assert csv_text(cell) == f"'{cell}"


@pytest.mark.parametrize("cell", ["Gulu", "-1.29", "+3", "-1e-5", "N'Djamena", ""])
def test_words_and_numbers_stay(cell):
    assert csv_text(cell) == cell


@given(st.text("'=+-@ \t1a", max_size=5))
def test_disarming_can_be_undone(cell):
    assert from_csv_text(csv_text(cell)) == cell
