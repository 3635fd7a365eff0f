"""Installs the project as its users do, away from the checkout."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.support import EXAMPLES, ROOT

SHIPPED = ("validator", "rules", "schemas", "reports", "examples")


def run(*words, cwd):
    done = subprocess.run(list(map(str, words)), cwd=cwd, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.fixture
def source(tmp_path):
    folder = tmp_path / "source"
    for name in SHIPPED:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    return folder


def as_wheel(source):
    run(sys.executable, "-m", "build", "--outdir", source.parent / "dist", cwd=source)
    return next((source.parent / "dist").glob("*.whl"))


def as_git_url(source):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for words in (["init"], ["add", "."], [*identity, "commit", "--no-gpg-sign", "-m", "test"]):
        run("git", *words, cwd=source)
    return f"git+{source.as_uri()}"


def catalogues(folder):
    return sorted(file.relative_to(folder) for file in folder.rglob("*.po*"))


@pytest.mark.system
@pytest.mark.parametrize("packaged", [as_wheel, as_git_url])
def test_a_clean_installation_audits_a_record_to_html(source, tmp_path, packaged):
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    run(sys.executable, "-m", "venv", "--without-pip", "env", cwd=tmp_path)
    pip = sys.executable, "-m", "pip", "--python", "env"
    run(*pip, "install", "--no-compile", packaged(source), cwd=tmp_path)
    source.rename(tmp_path / "gone")
    run(
        scripts / "stackaudit",
        "check",
        EXAMPLES / "dstu-traverse.json",
        "--html",
        "a.html",
        cwd=tmp_path,
    )
    assert "This record passes" in (tmp_path / "a.html").read_text("utf-8")
    installed = next((tmp_path / "env").glob("**/site-packages/validator"))
    assert catalogues(installed / "messages") == catalogues(ROOT / "validator" / "messages") != []
    assert catalogues(installed / "data" / "examples") == catalogues(EXAMPLES)
