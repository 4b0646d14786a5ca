"""Builds a wheel that carries its libraries and their licences: manylinux.py FOLDER

It runs inside the conda environment of this folder's environment.yml, whose compiler aims at glibc 2.28.
"""
from __future__ import annotations

import json
import os
import platform
import re
import shlex
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from typing import Any

from archives import INFO, files_under, metadata, pack_wheel
from build_backend import build_wheel

MOST_BYTES = 15_000_000
# These are linked in. The shared libarchive would bring libxml2 and ICU, and auditwheel would leave the other
# two to the system, which may lack them.
STATIC = ["libarchive.a", "libexpat.a", "libz.a"]
SHARED_FOR_LIBARCHIVE = ["bz2", "lzma", "zstd", "crypto", "iconv"]
# Where a package's own statement is no SPDX expression, or covers its programs too, this is its library's licence.
LIBRARY_LICENCES = {"nettle": "LGPL-3.0-or-later", "libiconv": "LGPL-2.1-or-later"}
# These packages name another page as their home.
SOURCES = dict.fromkeys(("libgomp", "libgcc"), "https://gcc.gnu.org/releases.html")


def package_of(library: str) -> dict[str, Any]:
    """The record of the conda package that a library came from. auditwheel has put a hash in its name."""
    name = "lib/" + re.sub(r"-[0-9a-f]{8}(?=\.)", "", Path(library).name)
    for path in Path(sys.prefix, "conda-meta").glob("*.json"):
        package: dict[str, Any] = json.loads(path.read_text())
        if name in package["files"]:
            return package
    sys.exit(f"{library} is not from this conda environment")


def with_licences(files: dict[str, bytes]) -> dict[str, bytes]:
    """Adds the licence of each library, and a list of where their sources are."""
    libraries = [name for name in files if ".libs/" in name] + STATIC
    packages = {package["name"]: package for package in map(package_of, libraries)}
    texts, licences, lines = {}, [], []
    for name, package in sorted(packages.items()):
        info = Path(package["link"]["source"], "info")
        licence = LIBRARY_LICENCES.get(name, package["license"])
        if re.search(r"(?<!L)GPL", licence) and "exception" not in licence:
            sys.exit(f"{name} is under {licence}, which would bind the whole wheel")
        installed = [Path(sys.prefix, path) for path in package["files"] if path.startswith("share/licenses/")]
        found = {**files_under(info / "licenses"), **{path.name: path.read_bytes() for path in installed}}
        if not found:
            sys.exit(f"{name} comes without the text of its licence")
        texts.update({f"{name}/{path}": text for path, text in found.items()})
        licences.append(f"({licence})" if " " in licence else licence)
        home = SOURCES.get(name) or json.loads((info / "about.json").read_text()).get("home", "")
        lines.append(f"{name} {package['version']}, as built by conda-forge: {licence}. Source: {home}\n")
    texts["LIBRARIES.txt"] = "".join(lines).encode()
    described = {f"{INFO}/licenses/{path}": text for path, text in texts.items()}
    return {**files, **described, f"{INFO}/METADATA": metadata(licences, texts)}


def main(folder: Path) -> None:
    """Prints the wheel's path."""
    readers = ";".join([f"{sys.prefix}/lib/{name}" for name in STATIC] + SHARED_FOR_LIBARCHIVE)
    options = shlex.join(["-DSB_WITH_IGRAPH=OFF", f"-DSB_READER_LIBRARIES={readers}"])
    os.environ["CMAKE_ARGS"] = f"{os.environ.get('CMAKE_ARGS', '')} {options}"
    with tempfile.TemporaryDirectory() as scratch:
        plain = Path(scratch, build_wheel(scratch))
        policy = f"manylinux_2_28_{platform.machine()}"
        subprocess.run(
            ["auditwheel", "repair", "--only-plat", "--plat", policy, "-w", f"{scratch}/repaired", plain], check=True
        )
        (repaired,) = Path(scratch, "repaired").iterdir()
        with zipfile.ZipFile(repaired) as archive:
            files = {entry.filename: archive.read(entry) for entry in archive.infolist() if not entry.is_dir()}
    folder.mkdir(exist_ok=True)
    wheel = folder / repaired.name
    pack_wheel(wheel, with_licences(files))
    if wheel.stat().st_size > MOST_BYTES:
        sys.exit(f"{wheel} has more than {MOST_BYTES} bytes")
    print(wheel)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
