import codecs

import pytest

from relief_core import InputError
from relief_ui.service.secrets_file import read_secrets

LINE = 'password = "Tür zum Süden"\r\n'
SAVED = {
    "plain": LINE.encode(),
    "Notepad's UTF-8": LINE.encode("utf-8-sig"),
    "Notepad's ANSI": LINE.encode("cp1252"),
    "Notepad's big endian": codecs.BOM_UTF16_BE + LINE.encode("utf-16-be"),
    "PowerShell's >": LINE.encode("utf-16"),
    "with a capital": LINE.capitalize().replace("tür zum süden", "Tür zum Süden").encode(),
}


@pytest.mark.parametrize("how", SAVED)
@pytest.mark.parametrize("name", ["secrets.toml", "secrets.toml.txt"])
def test_the_password_is_the_same_however_the_file_was_saved(tmp_path, how, name):
    (tmp_path / name).write_bytes(SAVED[how])
    assert read_secrets([tmp_path / "secrets.toml"]) == {"password": "Tür zum Süden"}


def test_a_line_that_powershell_added_to_a_plain_file_is_read(tmp_path):
    (file := tmp_path / "secrets.toml").write_bytes(b"RELIEF_WORKERS = 1\n" + 'password = "x"\r\n'.encode("utf-16-le"))
    assert read_secrets([file]) == {"RELIEF_WORKERS": 1, "password": "x"}


def test_the_later_file_ranks_first_and_a_missing_one_is_passed_over(tmp_path):
    (first := tmp_path / "a.toml").write_text('password = "a"\nRELIEF_QUEUE = 4')
    (second := tmp_path / "b.toml").write_text('password = "b"')
    assert read_secrets([first, second, tmp_path / "c.toml", first / "d.toml"]) == {"password": "b", "RELIEF_QUEUE": 4}


@pytest.mark.parametrize("text", ["password = sesame", "password = “sesame”", 'password = "sesame'])
def test_a_broken_file_is_named_with_its_mend_and_without_the_password(tmp_path, text):
    (file := tmp_path / "secrets.toml").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=r"secrets\.toml cannot be read.*straight quotation marks") as raised:
        read_secrets([file])
    assert "sesame" not in str(raised.value)
