"""Has LibreOffice save workbooks again. Without it, the test is skipped."""

import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path

import pytest


@cache
def _profile():
    """One for each process of the tests, since setting it up takes longer than a conversion."""
    return tempfile.TemporaryDirectory(prefix="libreoffice-", ignore_cleanup_errors=True)


def by_libreoffice(*forms):
    """As cases of a test whose other cases do without it."""
    return [pytest.param(each, marks=pytest.mark.system) for each in forms]


def save_as(form, files, folder):
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    profile = f"-env:UserInstallation={Path(_profile().name).as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", form, "--outdir", folder, *files]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
