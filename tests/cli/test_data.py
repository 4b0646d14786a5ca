import gzip
import hashlib
import http.server
import shutil
import subprocess
import sys
import threading

from harness import ROOT, Case

TEXT = "".join(f"{v} {v * v % 101}\n" for v in range(500)).encode()
PACKED = gzip.compress(TEXT)


class Mirror(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests += 1
        status, body, length = self.server.answers.pop(0) if len(self.server.answers) > 1 else self.server.answers[0]
        self.send_response(status)
        self.send_header("Content-Length", str(length or len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


class Downloads(Case):
    def setUp(self):
        super().setUp()
        self.server = http.server.HTTPServer(("127.0.0.1", 0), Mirror)
        threading.Thread(target=self.server.serve_forever, args=(0.01,), daemon=True).start()
        self.addCleanup(self.server.server_close)
        self.addCleanup(self.server.shutdown)
        self.environment.update(
            DATA_MIRROR=f"http://127.0.0.1:{self.server.server_port}", DATA_RETRY_PAUSES="0 0", no_proxy="*"
        )

    def fetch(self, *answers, host="snap.stanford.edu", code=0):
        self.server.answers, self.server.requests = list(answers), 0
        self.write(
            "catalogue",
            f"one core undirected 1 1 https://{host}/one.txt.gz text:{hashlib.sha256(TEXT).hexdigest()} credit\n",
        )
        return self.call("make", "-f", ROOT / "Makefile.data", "CATALOGUE=catalogue", code=code).stderr

    def files(self):
        return {path.name: path.read_bytes() for path in (self.folder / "data").iterdir()}

    def test_retries_and_then_fetches_nothing(self):
        self.fetch((503, b"", 0), (200, PACKED[:99], len(PACKED)), (200, PACKED, 0))
        self.assertEqual((self.server.requests, self.files()), (3, {"one.txt.gz": PACKED}))
        self.fetch((500, b"", 0))
        self.assertEqual(self.server.requests, 0)

    def test_replaces_a_damaged_copy(self):
        self.fetch((200, PACKED, 0))
        self.write("data/one.txt.gz", PACKED[:-9])
        self.fetch((200, PACKED, 0))
        self.assertEqual(self.files(), {"one.txt.gz": PACKED})

    def test_a_bad_file_never_takes_the_name(self):
        for message, answer in [
            ("checksum mismatch", (200, gzip.compress(b"1 2\n"), 0)),
            ("truncated or damaged", (200, PACKED[:99], 0)),
            ("404", (404, b"", 0)),
        ]:
            self.assertIn(message, self.fetch(answer, code=2))
            self.assertEqual(self.files(), {})

    def test_a_dead_link_at_a_small_host_is_a_warning(self):
        self.assertIn("warning: one was not fetched", self.fetch((404, b"", 0), host="example.invalid"))

    def test_addresses_are_tried_in_turn_and_a_file_may_be_plain(self):
        addresses = "https://example.invalid/one.txt.gz|https://example.invalid/b.txt|https://example.invalid/c.txt"
        self.write("catalogue", f"one core undirected 1 1 {addresses} -|-|file:{hashlib.sha256(TEXT).hexdigest()} x\n")
        words = ["make", "-f", ROOT / "Makefile.data", "CATALOGUE=catalogue"]
        page = (200, b"<html>moved</html>", 0)
        self.server.answers, self.server.requests = [(404, b"", 0), page, page, page, (200, TEXT, 0)], 0
        self.call(*words)
        self.assertEqual((self.server.requests, self.files()), (5, {"c.txt": TEXT}))
        self.assertIn("1 already there", self.call(*words).stderr)

    def test_the_program_uses_the_file_of_a_later_address(self):
        (self.folder / "data").mkdir()
        self.write("data/Peh_edge.txt", "1 2\n2 3\n")
        self.assertEqual(self.rows("stats", "hamsterster")[0]["nodes"], "3")

    def test_a_damaged_dataset_loses_only_its_panels(self):
        (self.folder / "data").mkdir()
        self.write("data/ca-GrQc.txt.gz", PACKED[:99])
        self.write("mine.ini", "[figure one]\ngraphs = ca-GrQc, grid:n=9\nmethods = degree\nk = 1\nruns = 9\n")
        self.assertIn("skipped: ca-GrQc cannot be read", self.bench("run", "mine.ini").stderr)
        self.assertIn("grid:n=9", self.read("results/mine/one.csv"))
        self.assertIn("ca-GrQc cannot be read", self.read("results/index.html"))

    def test_the_program_fetches_by_itself(self):
        self.server.answers, self.server.requests = [(200, PACKED, 0)], 0
        self.refuses("checksum mismatch", "data", "ca-GrQc", code=3)
        self.bench("data", "p2p-Gnutella31")
        self.assertIn("should have 62586 nodes", self.bench("stats", "p2p-Gnutella31").stderr)


class DownloadsWithoutTools(Downloads):
    """Python stands in for curl and the unpackers."""

    def setUp(self):
        super().setUp()
        (self.folder / "bin").mkdir()
        for tool in "make sh cat cp cut dirname grep head mkdir mv rm sha256sum shasum sleep".split():
            if shutil.which(tool):
                (self.folder / "bin" / tool).symlink_to(shutil.which(tool))
        self.environment.update(PATH=str(self.folder / "bin"), SPREADBENCH_PYTHON=sys.executable)


class Packages(Case):
    def test_what_cannot_be_installed_is_named_with_the_way_round(self):
        (self.folder / "bin").mkdir()
        for name, text in {"id": "echo 1000", "sudo": "exit 1", "dpkg-query": "exit 1", "apt-cache": ""}.items():
            (self.folder / self.write(f"bin/{name}", f"#!/bin/sh\n{text}\n")).chmod(0o755)
        self.environment["PATH"] = f"{self.folder}/bin:{self.environment['PATH']}"
        words = ROOT / "scripts/packages", "build"
        self.assertEqual(self.call(*words, stdin=subprocess.DEVNULL).stderr, "")
        told = self.call(*words, stdin=subprocess.DEVNULL, env={"CC": "no-such-compiler"}, code=1).stderr
        self.assertRegex(told, "(?s)  no-such-compiler\n.*conda env create -f environment.yml")
