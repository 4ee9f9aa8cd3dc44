"""The CPU time of a clean release build, against that of release 0.1.0.

Run from the repository root, on an idle machine. It builds the last commit. The two builds run at
once, each on half of the cores, so that a busy spell slows them alike.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

RELEASE = "00db37a"
LARGEST_RATIO = 0.9


def unpack(commit: str, folder: Path) -> Path:
    folder.mkdir()
    archive = subprocess.check_output(["git", "archive", commit])
    subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
    subprocess.run(["cargo", "fetch", "--locked", "--quiet"], cwd=folder, check=True)
    return folder


def start_build(folder: Path) -> subprocess.Popen[bytes]:
    jobs = max(1, (os.cpu_count() or 1) // 2)
    command = ["cargo", "build", "--release", "--locked", "--quiet", f"--jobs={jobs}"]
    return subprocess.Popen([*command, "--target-dir=target"], cwd=folder)


def cpu_seconds(build: subprocess.Popen[bytes]) -> float:
    """Waits for a build. Its usage includes that of every compiler that it started."""
    _, status, usage = os.wait4(build.pid, 0)
    if status != 0:
        sys.exit("a build failed")
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folders = [unpack(it, Path(scratch, it)) for it in ("HEAD", RELEASE)]
        builds = [start_build(folder) for folder in folders]
        ours, released = map(cpu_seconds, builds)
    print(f"{'This commit':<16}{ours:>6.0f} s of CPU time")
    print(f"{'Release 0.1.0':<16}{released:>6.0f} s")
    print(f"The ratio is {ours / released:.2f}; the limit is {LARGEST_RATIO}.")
    sys.exit(0 if ours <= LARGEST_RATIO * released else 1)


if __name__ == "__main__":
    main()
