"""The formats of Python's packages: metadata from pyproject.toml, and the wheel."""
from __future__ import annotations

import ast
import base64
import hashlib
import re
import zipfile
from pathlib import Path
from typing import Any, Iterable, Mapping

ROOT = Path(__file__).resolve().parents[2]


def _table(name: str) -> dict[str, Any]:
    """Python 3.9 has no reader of TOML, and none can be fetched without an index. Our values are Python literals."""
    body = re.findall(rf"(?ms)^\[{re.escape(name)}\]\n(.*?)(?=^\[|\Z)", (ROOT / "pyproject.toml").read_text())[0]
    return {key: ast.literal_eval(value) for key, value in re.findall(r"(?ms)^([\w-]+) = (.*?)(?=^[\w-]+ = |\Z)", body)}


PROJECT = {**_table("project"), **{name: _table(f"project.{name}") for name in ("optional-dependencies", "scripts")}}
VERSION = re.findall(r"project\(spreadbench VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
NAME = f"{PROJECT['name']}-{VERSION}"
INFO = f"{NAME}.dist-info"


def metadata(other_licences: Iterable[str] = (), licence_files: Iterable[str] = ()) -> bytes:
    """The arguments are for the libraries that a wheel carries."""
    extras = PROJECT["optional-dependencies"]
    fields = [
        ("Metadata-Version", "2.4"),
        ("Name", PROJECT["name"]),
        ("Version", VERSION),
        ("Summary", PROJECT["description"]),
        ("Keywords", ",".join(PROJECT["keywords"])),
        ("License-Expression", " AND ".join(dict.fromkeys([PROJECT["license"], *other_licences]))),
        *(("License-File", name) for name in [*PROJECT["license-files"], *licence_files]),
        *(("Classifier", text) for text in PROJECT["classifiers"]),
        ("Requires-Python", PROJECT["requires-python"]),
        *(("Requires-Dist", need) for need in PROJECT["dependencies"]),
        *(("Provides-Extra", extra) for extra in extras),
        *(("Requires-Dist", f'{need}; extra == "{extra}"') for extra, needs in extras.items() for need in needs),
        ("Description-Content-Type", "text/markdown"),
    ]
    header = "".join(f"{key}: {value}\n" for key, value in fields)
    return header.encode() + b"\n" + Path(ROOT, PROJECT["readme"]).read_bytes()


def files_under(folder: Path) -> dict[str, bytes]:
    """Their contents, by their paths from there."""
    return {str(path.relative_to(folder)): path.read_bytes() for path in sorted(folder.rglob("*")) if path.is_file()}


def wheel_records(tag: str) -> dict[str, bytes]:
    """The files that describe a wheel."""
    scripts = "".join(f"{name} = {function}\n" for name, function in PROJECT["scripts"].items())
    return {
        f"{INFO}/METADATA": metadata(),
        f"{INFO}/WHEEL": f"Wheel-Version: 1.0\nGenerator: spreadbench\nRoot-Is-Purelib: false\nTag: {tag}\n".encode(),
        f"{INFO}/entry_points.txt": f"[console_scripts]\n{scripts}".encode(),
        **{f"{INFO}/licenses/{name}": Path(ROOT, name).read_bytes() for name in PROJECT["license-files"]},
    }


def _record(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def pack_wheel(path: Path, files: Mapping[str, bytes]) -> None:
    """Writes the files, and a new RECORD of them."""
    record = f"{INFO}/RECORD"
    listed = {name: content for name, content in files.items() if name != record}
    listed[record] = ("".join(_record(*item) for item in listed.items()) + f"{record},,\n").encode()
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content in listed.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if "/native/" in name or ".libs/" in name else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
