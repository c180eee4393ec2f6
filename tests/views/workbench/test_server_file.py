"""What `machines edit` opens, and how it saves."""

import codecs
import errno
import os

import pytest

from machines.formats.reading import Reading
from machines.models import MachinesError
from machines.views.workbench.serving.edited_file import MOST_BYTES, EditedFile
from machines.views.workbench.serving.subject import note_on_a_new_file, subject_of

LATIN_2 = '<?xml version="1.0" encoding="ISO-8859-2"?>\n'
UTF_8 = '<?xml version="1.0" encoding="UTF-8"?>\n'


def save(path, text, encoding=None):
    file = EditedFile(str(path), encoding)
    return file.save(text, file.read().version)


@pytest.mark.parametrize(
    ("old", "given", "text", "new"),
    [
        (b"a\r\nb\r\n", None, "a\nc\n", b"a\r\nc\r\n"),
        (b"a\rb\r", None, "a\nc", b"a\rc"),
        (b"a\nb\nc\r\n", None, "a\r\nc\n", b"a\nc\n"),
        (codecs.BOM_UTF8 + b"a\n", None, "é\n", codecs.BOM_UTF8 + "é\n".encode()),
        ("\ufeffa\r\n".encode("utf-16-be"), None, "λ\n", "\ufeffλ\r\n".encode("utf-16-be")),
        ("\ufeffa\n".encode("utf-16-le"), "cp1250", "λ\n", "\ufeffλ\n".encode("utf-16-le")),
        ("abc\n".encode("utf-16-le"), None, "abd\n", "abd\n".encode("utf-16-le")),
        (b"\xe9\r\n", None, "é€\n", b"\xe9\x80\r\n"),
        (b"\xe9\r\n", None, "éλ\n", "éλ\r\n".encode()),
        # In Windows-1252, these two characters would be read back as one é.
        (b"\xe9", None, "Ã©", "Ã©".encode()),
        (b"a", "cp1250", "ř", b"\xf8"),
        (LATIN_2.encode(), None, LATIN_2 + "ř", LATIN_2.encode() + b"\xf8"),
        (LATIN_2.encode() + b"\xf8", None, UTF_8 + "é", (UTF_8 + "é").encode()),
        (b"a", None, "", b""),
    ],
)
def test_saving_keeps_the_manner_of_the_file(tmp_path, old, given, text, new):
    path = tmp_path / "machine"
    path.write_bytes(old)
    assert not save(path, text, given).conflict
    assert path.read_bytes() == new


def test_the_given_encoding_is_read_and_never_left(tmp_path):
    path = tmp_path / "machine"
    path.write_bytes(b"\xf8")
    assert EditedFile(str(path), "cp1250").read().data == "ř".encode()
    with pytest.raises(MachinesError, match="cannot be written in cp1250"):
        save(path, "λ", "cp1250")
    assert path.read_bytes() == b"\xf8"


def test_saving_keeps_the_mode_and_a_link(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    save(link, "new")
    assert (target.read_text(), target.stat().st_mode & 0o777, link.is_symlink()) == ("new", 0o640, True)
    assert sorted(os.listdir(tmp_path)) == ["link", "target"]


def test_a_change_on_disk_is_not_overwritten_unasked(tmp_path):
    path = tmp_path / "new.yaml"
    file = subject_of(str(path), Reading()).file
    data, version = file.read()
    assert data is None and not path.exists()
    path.write_text("theirs")
    refused = file.save("ours", version)
    assert refused.conflict and path.read_text() == "theirs"
    assert not file.save("ours", refused.version).conflict and path.read_text() == "ours"


def test_a_link_put_in_the_files_place_is_not_followed(tmp_path):
    path, other = tmp_path / "machine", tmp_path / "other"
    other.write_text("private")
    file = EditedFile(str(path), None)
    version = file.read().version
    path.symlink_to(other)
    for use in (file.read, lambda: file.save("new", version)):
        with pytest.raises(MachinesError, match="replaced by a link"):
            use()


@pytest.mark.parametrize(("spec", "name"), [("increment", "increment.yaml"), ("1RB1LB_1LA1RZ", "machine")])
def test_a_machine_that_is_no_file_of_the_users_is_only_copied(spec, name):
    subject = subject_of(spec, Reading(start="B", assume=("two-way",)))
    opening = subject.for_the_page()["opening"]
    assert subject.file is None and spec in opening["text"]
    assert (opening["name"], opening["reading"]) == (name, {"start": "B", "assume": ("two-way",)})


def test_a_new_name_may_be_a_slip(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "week1").mkdir()
    (tmp_path / "week1" / "homework.jff").touch()
    meant = {"incremnt": "increment", "gcd.json": "gcd", "week1/homework": "week1/homework.jff"}
    for typed, name in meant.items():
        assert note_on_a_new_file(typed).endswith(f"Did you mean '{name}'?")
    assert note_on_a_new_file("mine.yaml") == "mine.yaml does not exist yet, and saving will make it."


def test_a_full_disk_leaves_the_file_whole(tmp_path, monkeypatch):
    def fail(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / "machine"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(MachinesError, match=r"(?s)space left.*download a copy"):
        save(path, "new")
    assert (os.listdir(tmp_path), path.read_text()) == (["machine"], "old")


def test_what_cannot_be_edited_is_refused_at_the_start(tmp_path):
    (tmp_path / "picture").write_bytes(b"GIF89a and then a zero: \0")
    with (tmp_path / "large").open("wb") as large:
        large.truncate(MOST_BYTES + 1)
    causes = {".": "a folder", "absent/new": "folder does not exist", "picture": "not text", "large": "limit"}
    for name, cause in causes.items():
        with pytest.raises(MachinesError, match=cause):
            subject_of(str(tmp_path / name), Reading())
