"""Files and images that come from elsewhere, and renewing Encore."""
import fcntl
import os

from harness import ORIGINALS, SOLO, Case, main, needs_originals
from test_promises import STORED

PAGE = 512


class DiskCase(Case):
    def setUp(self):
        super().setUp()
        self.image = self.folder / "d.dsk"
        self.disk("new")

    def disk(self, action, *arguments, **options):
        return self.ti980("disk", action, "d.dsk", *arguments, **options)

    def get(self, name, *flags):
        self.disk("get", name, "got", *flags)
        return (self.folder / "got").read_bytes()

    def boot(self, *lines):
        return self.ti980("boot", "d.dsk", stdin="\n".join(lines) + "\n").stdout


class Exchange(DiskCase):
    def test_put_takes_back_what_get_writes(self):
        for kind, content in [("ascii", b"'A\x1aB\x07'\n\f\n\x19STALE"), ("scratch", b"\0"),
                              ("scratch", b"\1\0\2\0"), ("scratch", b"A\n\x19" + b"B" * 2000)]:
            self.disk("put", "-", "A", "--raw", "--kind", kind, "--replace", stdin=content)
            first = self.get("A")
            for flags in [], ["--raw"]:
                self.disk("put", "-", "B", "--replace", stdin=self.get("A", *flags))
                self.assertEqual(self.get("B"), first)

    def test_a_text_without_its_em_comes_with_a_warning(self):
        self.disk("put", "-", "A", "--raw", "--kind", "ascii", stdin=b"OPEN\n".ljust(PAGE, b"\0"))
        done = self.disk("get", "A")
        self.assertEqual(done.stdout, "OPEN\n")
        self.assertIn("warning: A: its text has no EM", done.stderr)

    def test_a_text_with_other_bytes_goes_back_as_get_advises(self):
        self.disk("put", "-", "A", "--raw", "--kind", "ascii", stdin=b"AB\0\xe9\n\x19")
        self.assertIn("put --kind ascii --raw", self.disk("get", "A", "out").stderr)
        self.disk("put", "out", "B", "--kind", "ascii", "--raw")
        self.assertEqual(self.get("B", "--raw"), self.get("A", "--raw"))

    def test_a_text_of_whole_pages_is_not_taken_for_scratch(self):
        for text in "\u2019".encode().ljust(PAGE), "\u2019".ljust(255).encode("utf-16"):
            done = self.disk("put", "-", "A", stdin=text, status=2)
            self.assertIn("write ' instead", done.stderr)

    def test_get_replaces_no_disk_or_tape(self):
        self.disk("convert", "other.dsk.gz")
        self.write("t.tap", b"\2\0\0\0OK\2\0\0\0")
        for name, medium in ("other.dsk.gz", "a disk image"), ("t.tap", "a tape"):
            before = (self.folder / name).read_bytes()
            self.assertIn(medium, self.disk("get", "TOUR", name, status=2).stderr)
            self.assertEqual((self.folder / name).read_bytes(), before)

    def test_replace_is_not_advised_where_it_would_be_refused(self):
        self.write("out.dsk", "KEPT").chmod(0o444)
        self.assertNotIn("--replace", self.disk("convert", "out.dsk", status=2).stderr)

    def test_a_short_image_boots_and_is_written_like_a_whole_one(self):
        fresh = self.image.read_bytes()
        short = fresh[:-(-len(fresh.rstrip(b"\0")) // PAGE) * PAGE]
        results = []
        for image in fresh, short:
            self.image.write_bytes(image)
            self.boot("COPY(ENCORETEXT, A)")
            self.assertEqual(self.get("A"), self.get("ENCORETEXT"))
            results.append(self.image.read_bytes())
        self.assertGreater(len(results[1]), len(short))
        self.assertTrue(results[1].ljust(len(fresh), b"\0") == results[0])
        self.image.write_bytes(short[:300 * PAGE])
        self.assertIn("cut short", self.disk("ls", status=2).stderr)

    def test_repair_restores_the_catalogs_own_entry(self):
        fresh = self.image.read_bytes()
        at = fresh.index(b"CATALOG     ", 155 * PAGE)
        self.image.write_bytes(fresh[:at] + b" " * 12 + fresh[at + 12:])
        self.assertIn("no entry for itself", self.disk("check", status=1).stdout)
        self.assertIn("0 errors, 0 warnings", self.disk("check", "--repair").stdout)

    @needs_originals
    def test_texts_with_a_stale_page_or_a_ctrl_z_go_in(self):
        self.ti980("disk", "get", SOLO, "PREFIX", "raw", "--raw")
        self.disk("put", "raw")
        self.assertEqual(self.get("RAW").decode(), self.ti980("disk", "get", SOLO, "PREFIX").stdout)
        self.ti980("disk", "recover", ORIGINALS / "solo.rk05.dsk", "found")
        text = (self.folder / "found/map-3340.txt").read_bytes()
        self.assertIn(b"\x1a", text)
        self.disk("put", "-", "A", stdin=text)
        self.assertEqual(self.get("A"), text)


class Renewal(DiskCase):
    def test_the_users_own_disk_is_the_default(self):
        self.ti980("disk", "rm", "encore", "HELP", "--force")
        self.assertIn("added    HELP\nencore: ", self.ti980("disk", "renew").stdout)

    def test_a_fresh_disk_has_its_stamps_already(self):
        self.assertIn("nothing to renew", self.disk("renew").stdout)

    def test_a_disk_of_the_first_release_gets_every_present_file(self):
        fresh = self.disk("ls").stdout.splitlines()[:-1]
        example = self.get("DININGTEXT")
        self.image.write_bytes(STORED["user.dsk"])
        self.assertNotIn("kept  ", self.disk("renew").stdout)
        renewed = self.disk("ls").stdout.splitlines()[:-1]
        self.assertEqual([line.split()[0] for line in renewed if line not in fresh],
                         ["GUESTCOPY", "NOTE", "TWICE"])
        self.assertEqual(len(renewed), len(fresh) + 3)
        self.assertEqual(self.get("DININGTEXT"), example)
        self.assertRegex(self.boot("TWICE(4)", "COPY(NOTE, CONSOLE)"), "(?s)=8.*KEPT SINCE 0.1.0")
        self.assertIn("nothing to renew", self.disk("renew").stdout)

    def test_encore_comes_back_and_the_users_files_stay(self):
        example = self.get("HELLOTEXT")
        self.disk("put", "-", "HELLOTEXT", "--force", stdin="MINE\n")
        self.disk("rm", "HELP", "--force")
        self.boot("FILE(PROTECT, TOUR, FALSE)", "FILE(RENAME, TOUR, MYTOUR)", "START(BUFFER, TRUE)")
        report = self.disk("renew").stdout
        for line in "added    HELP\n", "kept     your HELLOTEXT", "the system that the disk boots":
            self.assertIn(line, report)
        self.assertEqual(self.get("MYTOUR"), self.get("TOUR"))
        self.assertIn("\nMINE\n", self.boot("COPY(HELLOTEXT, CONSOLE)"))
        self.assertIn("HELLOTEXT to HELLOTEXT1", self.disk("renew", "--replace").stdout)
        self.assertEqual([self.get("HELLOTEXT"), self.get("HELLOTEXT1")], [example, b"MINE\n"])

    def test_a_disk_in_use_is_refused(self):
        with open(self.image, "r+b") as held:
            fcntl.lockf(held, fcntl.LOCK_EX)
            self.assertIn(f"in use by process {os.getpid()}", self.disk("renew", status=2).stderr)

    @needs_originals
    def test_solo_is_refused_even_with_a_file_of_encores(self):
        code = self.get("HELP")
        self.image.write_bytes(SOLO.read_bytes())
        self.disk("put", "-", "HELP", stdin=code)
        self.assertIn("not an Encore disk", self.disk("renew", status=2).stderr)


if __name__ == "__main__":
    main()
