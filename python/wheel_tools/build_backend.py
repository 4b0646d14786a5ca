"""The hooks by which pip builds the package (PEP 517 and 660).

CMake does all the work, and what is left is to pack its files. So no build tool has to be fetched first, and the
package installs on a cluster that has no network.
"""
from __future__ import annotations

import io
import os
import re
import shlex
import shutil
import subprocess
import sysconfig
import tarfile
import tempfile
from pathlib import Path

from archives import INFO, NAME, ROOT, files_under, metadata, pack_wheel, wheel_records

SOURCES = """CITATION.cff CMakeLists.txt LICENSE Makefile Makefile.data README.md environment.yml pyproject.toml
    bench cmake
    datasets/catalogue.txt datasets/fetch.sh datasets/stand_in.py
    docs examples plots python scripts src tests""".split()
IGRAPH_LICENCE = "GPL-2.0-or-later"
MODULES = "zlib libarchive expat jansson nettle".split()


def _lacking() -> list[str]:
    """Those of the build's needs that cannot be found."""
    tools = ["cmake", "pkg-config", *shlex.split(os.environ.get("CC", "cc"))[:1]]
    return [tool for tool in tools if not shutil.which(tool)] or [
        module for module in MODULES if subprocess.run(["pkg-config", "--exists", module]).returncode
    ]


def _failure() -> SystemExit:
    lacking = _lacking()
    if not lacking:
        return SystemExit("spreadbench was not built; the messages above give the cause.")
    lines = [f"spreadbench cannot be built without {', '.join(lacking)}."]
    if shutil.which("apt-get"):
        packages = "gcc make cmake pkg-config zlib1g-dev libarchive-dev libexpat1-dev libjansson-dev nettle-dev"
        lines.append(f"As root: apt-get install {packages}")
    lines.append("Without root: install a wheel, or build inside the conda environment of environment.yml.")
    return SystemExit("\n".join(lines))


def compiled_package() -> dict[str, bytes]:
    """Every file of the package, with the library and the program."""
    if not shutil.which("cmake"):
        raise _failure()
    options = shlex.split(os.environ.get("CMAKE_ARGS", ""))
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(cores or 1)
    with tempfile.TemporaryDirectory() as scratch:
        build, staging = f"{scratch}/build", f"{scratch}/staging"
        for words in (
            ["-S", str(ROOT), "-B", build, "-DSB_WITH_TESTS=OFF", *options],
            ["--build", build, "--parallel", jobs, "--target", "bench", "spreadbench"],
            ["--install", build, "--component", "python", "--prefix", staging],
        ):
            if subprocess.run(["cmake", *words]).returncode:
                raise _failure()
        return files_under(Path(staging))


def _wheel_of(files: dict[str, bytes], folder: str) -> str:
    # The library is called through ctypes, so one wheel serves every version of Python.
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    path = Path(folder, f"{NAME}-{tag}.whl")
    records = wheel_records(tag)
    if b"libigraph" in files.get("spreadbench/native/spreadbench", b""):
        records[f"{INFO}/METADATA"] = metadata([IGRAPH_LICENCE])
    pack_wheel(path, {**files, **records})
    return path.name


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """Builds a wheel for this machine, and returns its file's name."""
    return _wheel_of(compiled_package(), wheel_directory)


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """Puts the library and the program among the Python sources, and builds a wheel that only points there."""
    for name, content in compiled_package().items():
        if "/native/" in name:
            path = ROOT / "python" / name
            path.parent.mkdir(exist_ok=True)
            path.unlink(missing_ok=True)  # A running program keeps the old file.
            path.write_bytes(content)
            path.chmod(0o755)
    return _wheel_of({"spreadbench.pth": os.fsencode(ROOT / "python") + b"\n"}, wheel_directory)


def _if_source(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
    return None if Path(entry.name).name in ("__pycache__", "native") else entry


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """Packs the sources, and returns the file's name."""
    with tarfile.open(Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz", format=tarfile.PAX_FORMAT) as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{NAME}/{source}", filter=_if_source)
        description = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        description.size = len(metadata())
        archive.addfile(description, io.BytesIO(metadata()))
    return f"{NAME}.tar.gz"
