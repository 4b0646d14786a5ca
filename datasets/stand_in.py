"""Does for fetch.sh what curl, gzip, unzip, bzip2 or xz would, where they are not installed.

    stand_in.py download URL FILE
    stand_in.py gzip|unzip|bzip2|xz FILE     unpacks it to standard output
"""
import bz2
import gzip
import http.client
import lzma
import shutil
import sys
import urllib.error
import urllib.request
import zipfile

SECONDS_OF_SILENCE = 60


def download(url: str, path: str) -> None:
    """Ends with a message like curl's if it fails."""
    try:
        with urllib.request.urlopen(url, timeout=SECONDS_OF_SILENCE) as answer, open(path, "wb") as file:
            shutil.copyfileobj(answer, file)
            if getattr(answer, "length", 0):
                sys.exit("the transfer ended early")
    except urllib.error.HTTPError as refusal:
        sys.exit(f"the server returned error: {refusal.code}")
    except (OSError, ValueError, http.client.HTTPException) as fault:
        sys.exit(str(fault))


def unpack(tool: str, path: str) -> None:
    """Raises if the file is damaged."""
    if tool == "unzip":
        with zipfile.ZipFile(path) as archive:
            for member in archive.infolist():
                shutil.copyfileobj(archive.open(member), sys.stdout.buffer)
    else:
        with {"gzip": gzip, "bzip2": bz2, "xz": lzma}[tool].open(path) as content:
            shutil.copyfileobj(content, sys.stdout.buffer)


if __name__ == "__main__":
    if sys.argv[1] == "download":
        download(*sys.argv[2:])
    else:
        unpack(*sys.argv[1:])
