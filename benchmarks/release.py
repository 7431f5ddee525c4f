"""The last release, unpacked beside this code, as the yardstick for what has become faster."""

from __future__ import annotations

import io
import subprocess
import tarfile
from pathlib import Path

from benchmarks.common import Finding
from tests.support.browser import ROOT

COMMIT = "6d2d810"
_FOLDER = Path(__file__).with_name(f".env-{COMMIT}")


def folder() -> Path:
    """Python finds that lpviz when it starts there, with the packages of this environment."""
    if not (_FOLDER / "ready").exists():
        archive = subprocess.run(["git", "archive", COMMIT], cwd=ROOT, capture_output=True)
        if archive.returncode:
            raise SystemExit(f"this benchmark needs a clone that has the commit {COMMIT}")
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extraction_filter = getattr(tarfile, "data_filter", None)
            files.extractall(_FOLDER)
        (_FOLDER / "ready").touch()
    return _FOLDER


def against(what: str, ours: float, before: float, most: float | None = None) -> Finding:
    """Two durations in seconds, and the most that ours may be of the release's."""
    measured = f"{ours * 1000:.1f} ms against {before * 1000:.1f} ms: {ours / before:.2f}"
    target = () if most is None else (f"at most {most:.2f}", ours / before <= most)
    return Finding(f"{what}, against {COMMIT}", measured, *target)
