"""`ti980 fetch`, from folders and from a loopback server. No test uses the network."""
import http.server
import os
import shutil
import threading

from harness import ORIGINALS, Case, main, needs_originals

NAMES = ["solo.dsk", "solo.rk05", "solo.rk05.dsk", "soloDiskImage.tap"]


class Handler(http.server.BaseHTTPRequestHandler):
    """Serves the server's `files`. /moved/ redirects, /endless/ never stops, /cut/ breaks off."""

    def do_GET(self):
        self.server.requests.append(self.path)
        _, folder, name = self.path.split("/")
        content = self.server.files.get(name)
        if content is None:
            self.send_error(404)
            return
        self.send_response(302 if folder == "moved" else 200)
        self.send_header("Location", f"/images/{name}")
        if folder == "cut":
            self.send_header("Content-Length", str(len(content) + 1))
        self.end_headers()
        try:
            self.wfile.write(content)
            while folder == "endless":
                self.wfile.write(bytes(1 << 16))
        except ConnectionError:
            pass

    def log_message(self, *arguments):
        pass


class FetchCase(Case):
    def serve(self, files):
        server = http.server.HTTPServer(("127.0.0.1", 0), Handler)
        server.files = files
        server.requests = self.requests = []
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        self.env["no_proxy"] = "127.0.0.1"
        return f"http://127.0.0.1:{server.server_port}"

    def fetch(self, source, status=0):
        return self.ti980("fetch", "--from", source, status=status)

    def refused(self, source, cause):
        self.assertIn(cause, self.fetch(source, status=2).stderr)
        self.assertFalse(self.home.exists())


class Refusals(FetchCase):
    def test_a_folder_must_hold_the_originals(self):
        self.refused("nowhere", "nowhere: neither a folder nor an http or https address")
        self.refused(".", "there is no solo.dsk")
        self.write("solo.dsk", "something else")
        self.refused(".", "not the original solo.dsk: its SHA-256 is")

    def test_a_server_must_give_the_originals(self):
        self.refused(self.serve({}) + "/images", "404")
        url = self.serve({"solo.dsk": b"something else"})
        self.refused(url + "/images", "/images/solo.dsk: not the original")
        self.refused(url + "/cut", "/cut/solo.dsk: curl: (18)")
        self.refused(url + "/endless", "larger than the limit")

    def test_a_missing_curl_is_named(self):
        self.env["PATH"] = str(self.folder)
        self.refused(self.serve({}) + "/images", "needs the program `curl`")


@needs_originals
class Fetching(FetchCase):
    def setUp(self):
        super().setUp()
        self.files = {name: (ORIGINALS / name).read_bytes() for name in NAMES}
        self.store = self.home / "originals"

    def assert_stored(self):
        self.assertEqual(sorted(os.listdir(self.store)), NAMES)
        for name, content in self.files.items():
            self.assertTrue((self.store / name).read_bytes() == content, name)
            self.assertEqual((self.store / name).stat().st_mode & 0o222, 0)

    def test_from_a_folder(self):
        self.fetch(ORIGINALS)
        self.assert_stored()

    def test_from_the_top_of_a_clone(self):
        shutil.copytree(ORIGINALS, self.folder / "clone/Images")
        (self.folder / "clone/solo.dsk").mkdir()
        self.fetch("clone/")
        self.assert_stored()

    def test_from_a_server_that_redirects(self):
        self.fetch(self.serve(self.files) + "/moved/")
        self.assert_stored()

    def test_one_bad_image_keeps_all_out(self):
        url = self.serve({**self.files, "solo.rk05": self.files["solo.rk05.dsk"]})
        self.refused(url + "/images", "not the original solo.rk05")
        self.assertEqual(len(self.requests), 4)

    def test_only_what_is_damaged_is_fetched_again(self):
        self.fetch(ORIGINALS)
        url = self.serve(self.files) + "/images"
        self.assertEqual(self.fetch(url).stdout.count("already there"), 4)
        self.assertEqual(self.requests, [])
        (self.store / "solo.dsk").chmod(0o644)
        (self.store / "solo.dsk").write_bytes(self.files["solo.rk05.dsk"])
        self.assertIn("`ti980 fetch` mends it", self.ti980("disk", "ls", "solo", status=2).stderr)
        self.fetch(url)
        self.assertEqual(self.requests, ["/images/solo.dsk"])
        self.assert_stored()


if __name__ == "__main__":
    main()
