from pathlib import Path

import pytest

from tools import offered

FILES = {
    "low/__init__.py": "from relief_core.low.inner import public\n__all__ = ['public', 'whole']",
    "low/deep/__init__.py": "__all__ = ['leaf']",
}


@pytest.mark.parametrize(
    ("line", "allowed"),
    [
        ("from relief_core.low import public", True),
        ("from relief_core.low.whole import anything", True),
        ("from relief_core.low.deep import leaf", True),
        ("from relief_core.high.sibling import anything", True),
        ("from relief_core.low import private", False),
        ("from relief_core.low.inner import public", False),
        ("from relief_core.low.deep import root", False),
        ("def late():\n    import relief_core.low.inner", False),
    ],
)
def test_only_what_a_folder_offers_may_be_imported(tmp_path, monkeypatch, line, allowed):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(offered, "_offers", offered._offers.__wrapped__)
    for name, text in (FILES | {"high/user.py": line}).items():
        Path("relief_core", name).parent.mkdir(parents=True, exist_ok=True)
        Path("relief_core", name).write_text(text)
    assert (not list(offered.reaches(Path("relief_core/high/user.py")))) == allowed
