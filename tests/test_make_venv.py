import runpy
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT

SCRIPT = ROOT / "tools" / "make_venv.py"


def test_too_old_a_python_is_told_what_is_needed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    main = runpy.run_path(SCRIPT)["main"]
    with monkeypatch.context() as old:
        old.setattr(sys, "argv", [str(SCRIPT)])
        old.setattr(sys, "version_info", (3, 9, 2))
        with pytest.raises(SystemExit, match=r"needs Python 3\.11 or newer, but this is 3\.9"):
            main()
    assert not (tmp_path / ".venv").exists()


@pytest.mark.system
def test_an_unusable_venv_is_made_again_and_a_sound_one_is_kept(tmp_path):
    marker = tmp_path / ".venv" / "with-base"
    marker.parent.mkdir()
    for is_kept in (False, True):
        marker.touch()
        subprocess.run([sys.executable, SCRIPT], cwd=tmp_path, check=True)
        assert marker.exists() == is_kept


@pytest.mark.system
@pytest.mark.skipif(not shutil.which("make") or sys.platform == "win32", reason="needs make")
def test_make_installs_again_once_the_python_of_the_venv_is_gone(tmp_path):
    (tmp_path / "tools").mkdir()
    for name in ("Makefile", "pyproject.toml", "tools/make_venv.py"):
        shutil.copy(ROOT / name, tmp_path / name)
    subprocess.run([sys.executable, SCRIPT], cwd=tmp_path, check=True)
    (tmp_path / ".venv" / "with-base").touch()

    def installs():
        words = ["make", "--dry-run", "demo", f"PYTHON={sys.executable}"]
        return b"pip install" in subprocess.check_output(words, cwd=tmp_path)

    assert not installs()
    python = tmp_path / ".venv" / "bin" / "python"
    python.unlink()
    python.symlink_to(tmp_path / "removed")
    assert installs()
