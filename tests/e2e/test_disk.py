"""`ti980 disk`, on a disk that this file lays out for itself and on the originals."""
import fcntl
import gzip
import os
import random
import struct
import subprocess

from harness import ORIGINALS, SOLO, TI980, Case, main, needs_originals

PAGE = 512
FREE_LIST = 152 * PAGE
CATALOG_PAGES = range(155, 170)
SEQUENTIAL = struct.pack("<7H", 14, 6, 0, 0, 132, 2, 148)  # JUMP 2, ENTERPROG
CONCURRENT = struct.pack("<7H", 14, 6, 0, 0, 132, 2, 168)  # JUMP 2, BEGINPROC
DECKS = [f"kernel-{n}" for n in range(1, 14) if n != 10] + [f"interpreter-{n}" for n in range(1, 5)]


def empty_disk():
    disk = bytearray(4800 * PAGE)
    disk[24 * PAGE:24 * PAGE + len(CONCURRENT)] = CONCURRENT
    for page in range(170, 7440):
        disk[FREE_LIST + page // 3720 * PAGE + page % 3720 // 120 * 16 + page % 120 // 8] |= (
            1 << page % 8)
    struct.pack_into("<2H", disk, FREE_LIST + 496, 170, 4800 - 170)
    struct.pack_into("<16H", disk, 154 * PAGE, 15, *CATALOG_PAGES)
    disk[155 * PAGE:170 * PAGE] = (b" " * 12 + bytes(20)) * 240
    key = 1
    for letter in b"CATALOG":
        key = key * letter % 240 + 1
    struct.pack_into("<12s3H10x2H", disk, 155 * PAGE + 32 * (key - 1),
                     b"CATALOG     ", 1, 154, 1, key, 1)
    return bytes(disk)


EMPTY_DISK = empty_disk()


class DiskCase(Case):
    def setUp(self):
        super().setUp()
        self.image = self.write("d.dsk", EMPTY_DISK)

    def disk(self, action, *arguments, **options):
        return self.ti980("disk", action, self.image.name, *arguments, **options)

    def put(self, name, content, *flags):
        self.disk("put", "-", name, *flags, stdin=content)

    def get(self, name, *flags):
        self.disk("get", name, "got", *flags)
        return (self.folder / "got").read_bytes()

    def refused(self, cause, *arguments, status=2, stdin="TEXT\n"):
        before = self.image.read_bytes(), sorted(self.folder.iterdir())
        self.assertIn(cause, self.disk(*arguments, status=status, stdin=stdin).stderr)
        self.assertTrue((self.image.read_bytes(), sorted(self.folder.iterdir())) == before)


class Files(DiskCase):
    def test_a_text_goes_in_under_its_own_name_and_comes_out_in_upper_case(self):
        self.write("hello.pas", "begin end.\n")
        self.disk("put", "hello.pas")
        self.assertEqual(self.disk("get", "hello").stdout, "BEGIN END.\n")
        self.assertEqual(self.get("HELLO", "--raw"), b"BEGIN END.\n\x19".ljust(PAGE, b"\0"))
        self.assertEqual(self.disk("ls").stdout,
                         "CATALOG      SCRATCH  protected    15 pages\n"
                         "HELLO        ASCII    unprotected   1 page\n"
                         "2 files in 16 pages; free pages: 4628; free catalog slots: 238\n")
        self.disk("put", "hello.pas", "--keep-case", "--replace")
        self.assertEqual(self.get("HELLO"), b"begin end.\n")
        self.disk("rm", "hello")
        self.assertIn("1 file, 4630 free pages: 0 errors, 0 warnings", self.disk("check").stdout)

    def test_every_way_of_saving_a_text_gives_the_clean_one(self):
        clean = "A       B\n\nC\n"
        for saved in [clean.replace("\n", "\r\n").encode(), clean.replace("\n", "\r").encode(),
                      clean.encode("utf-8-sig"), clean.encode("utf-16"), clean.encode("utf-16-be"),
                      b"a\tb\n\nc", clean.encode() + b"\x1a"]:
            self.put("T", saved, "--replace")
            self.assertEqual(self.get("T"), clean.encode(), saved)

    def test_the_kind_is_told_by_content_or_by_flag(self):
        self.put("S", SEQUENTIAL)
        self.put("C", CONCURRENT + bytes(100), "--protect")
        self.put("D", b"\0\xff", "--kind", "scratch")
        self.put("R", b"a\t\x19", "--kind", "ascii", "--raw")
        listing = [line.split()[:3] for line in self.disk("ls").stdout.splitlines()]
        self.assertIn(["S", "SEQCODE", "unprotected"], listing)
        self.assertIn(["C", "CONCODE", "protected"], listing)
        self.assertIn(["D", "SCRATCH", "unprotected"], listing)
        self.assertEqual([self.get(name) for name in "SCDR"],
                         [SEQUENTIAL, CONCURRENT, b"\0\xff".ljust(PAGE, b"\0"), b"a\t"])

    def test_a_refusal_gives_its_cause_and_changes_nothing(self):
        self.put("OLD", "OLD\n")
        self.put("SAFE", "SAFE\n", "--protect")
        self.refused("exists already", "put", "-", "OLD")
        self.refused("SAFE is protected", "put", "-", "SAFE", "--replace")
        self.refused("SAFE is protected", "rm", "OLD", "SAFE")
        self.refused("cannot do without", "rm", "CATALOG", "--force")
        self.refused("no file called NONE", "rm", "NONE")
        self.refused("no file called NONE", "get", "NONE", "out")
        self.refused("the image itself", "get", "OLD", "./d.dsk")
        self.refused("at most 12", "put", "-", "THIRTEENCHARS")
        self.refused("give a NAME", "put", "my-file.pas")
        self.refused("missing.pas: No such file", "put", "missing.pas")
        self.refused("at most 255", "put", "-", "BIG", stdin="A\n" * 66000)
        self.refused("input:2: SOLO cannot hold the character U+00E9", "put", "-", "N",
                     stdin="A\n\u00e9\n")
        self.refused("a length of 14 bytes", "put", "-", "N", stdin=SEQUENTIAL[:-2])
        self.refused("damaged code file", "put", "-", "N", stdin=SEQUENTIAL[:-2] + b"\2\0")
        self.refused("not a code file", "put", "-", "N", "--kind", "seqcode")
        self.refused("--kind takes", "put", "-", "N", "--kind", "other")
        self.refused("--raw needs --kind", "put", "-", "N", "--raw")
        self.refused("ls does not take --force", "ls", "--force")
        self.refused("too few arguments", "get")
        self.refused("unknown action", "mend")
        self.disk("rm", "OLD", "SAFE", "--force")
        self.assertIn("1 file in", self.disk("ls").stdout)

    def test_a_disk_that_is_in_use_or_read_only_is_not_changed(self):
        with open(self.image, "r+b") as held:
            fcntl.lockf(held, fcntl.LOCK_EX)
            self.disk("ls")
            self.write("other.dsk", EMPTY_DISK)
            for arguments in [("put", "d.dsk", "-", "N"), ("rm", "d.dsk", "N"),
                              ("convert", "other.dsk", "d.dsk", "--replace")]:
                self.assertIn(f"in use by process {os.getpid()}",
                              self.ti980("disk", *arguments, status=2).stderr)
        self.image.chmod(0o444)
        self.refused("read-only", "put", "-", "N")

    def test_a_failed_write_leaves_the_old_disk(self):
        done = subprocess.run(["sh", "-c", 'ulimit -f 100; "$0" disk put d.dsk - N', TI980],
                              cwd=self.folder, input="A", capture_output=True, text=True)
        self.assertEqual(done.returncode, 2, done.stderr)
        self.assertTrue(self.image.read_bytes() == EMPTY_DISK)
        self.assertEqual(os.listdir(self.folder), ["d.dsk"])

    def test_recover_writes_a_removed_file_and_overwrites_nothing(self):
        self.put("GONE", "LAST WORDS\n")
        self.disk("rm", "GONE")
        self.assertIn("text: LAST WORDS", self.disk("recover", "a/b").stdout)
        found = self.folder / "a/b/map-0170.txt"
        self.assertEqual(found.read_text(), "LAST WORDS\n")
        self.disk("recover", "a/b")
        found.write_text("MINE")
        self.refused("exists already", "recover", "a/b")
        self.assertEqual(found.read_text(), "MINE")


class Containers(DiskCase):
    def test_each_container_can_be_changed_and_converted_back(self):
        self.put("FIRST", "1\n")
        forms = {"o.rk05": "interleaved image,", "o.tap": "tape image,",
                 "o.dsk.gz": "plain image, gzipped", "O.TAP.GZ": "tape image, gzipped"}
        for name in forms:
            self.disk("convert", name)
        self.refused("exists already", "convert", "o.tap")
        self.refused("--to takes", "convert", "new", "--to", "floppy")
        self.put("SECOND", "2\n")
        for name, form in forms.items():
            self.ti980("disk", "put", name, "-", "SECOND", stdin="2\n")
            self.assertIn(form, self.ti980("disk", "check", name).stdout)
            self.ti980("disk", "convert", name, "back.tap", "--to", "plain", "--replace")
            self.assertTrue((self.folder / "back.tap").read_bytes() == self.image.read_bytes())

    def test_a_whole_pack_keeps_its_spare_cylinders(self):
        spare = b"S" * (72 * PAGE)
        self.image.write_bytes(EMPTY_DISK + spare)
        self.put("N", "A\n")
        self.assertEqual(self.image.read_bytes()[len(EMPTY_DISK):], spare)

    def test_what_is_no_image_is_named_with_the_cause(self):
        for content, cause in [(EMPTY_DISK[:5000], "d.dsk: too short"),
                               (b"x" * len(EMPTY_DISK), "d.dsk: not a SOLO disk"),
                               (gzip.compress(bytes(1 << 20)) * 4000, "d.dsk: it unpacks to more")]:
            self.image.write_bytes(content)
            self.refused(cause, "put", "-", "N")
            self.refused(cause, "convert", "out.dsk")
            self.refused(cause, "recover", "out")
        self.assertIn("none: No such file", self.ti980("disk", "ls", "none", status=2).stderr)
        self.assertIn("ti980 fetch", self.ti980("disk", "ls", "solo", status=2).stderr)
        self.assertFalse(self.home.exists())


class Damage(DiskCase):
    def setUp(self):
        super().setUp()
        self.put("A", "A\n")  # its map is page 170, and its text is in 172
        self.put("B", SEQUENTIAL)  # 171 and 173
        self.sound = self.image.read_bytes()
        self.entry = self.sound.index(b"A".ljust(12), 155 * PAGE)

    def damage(self, offset, word):
        disk = bytearray(self.sound)
        struct.pack_into("<H", disk, offset, word)
        self.image.write_bytes(disk)

    def test_check_names_each_kind_of_damage(self):
        for offset, word, finding in [
                (170 * PAGE + 2, 4800, "A: the page map at 170 points off the disk, to page 4800"),
                (170 * PAGE + 2, 30, "points into the system's pages"),
                (170 * PAGE + 2, 173, "page 173 is in two files"),
                (170 * PAGE + 2, 170, "A: page 170 is in the file twice"),
                (170 * PAGE, 256, "a length of 256 pages"),
                (154 * PAGE, 0, "the catalog cannot be read"),
                (self.entry, 0x2001, "?: the name or the kind"),
                (self.entry, 0x2042, "B: two files have this name"),
                (self.entry + 14, 9999, "said to be at page 9999"),
                (self.entry + 28, 7, "has the key 7"),
                (self.entry + 30, 9, "a search length of 9"),
                (FREE_LIST + 22, 0xFFFF, "the first being page 168 of CATALOG"),
                (FREE_LIST + 496, 4000, "gives page 4000 as its first"),
                (FREE_LIST + 498, 5, "counts 5 pages")]:
            with self.subTest(finding):
                self.damage(offset, word)
                self.assertIn(finding, self.disk("check", status=1).stdout)
                self.disk("ls", status=1)
                self.refused("the disk is damaged", "put", "-", "N", status=1)
                self.refused("the disk is damaged", "rm", "B", status=1)

    def test_a_wrong_length_word_spoils_only_its_own_file(self):
        self.damage(173 * PAGE, 514)
        finding = "B: damaged code file: its header gives a length of 514 bytes"
        self.assertIn(finding, self.disk("check", status=1).stdout)
        self.refused(finding, "get", "B", "out", status=1)
        self.assertEqual(self.get("B", "--raw")[2:14], SEQUENTIAL[2:])
        self.disk("rm", "B")
        self.disk("check")

    def test_repair_rebuilds_what_follows_from_the_files(self):
        for offset in [FREE_LIST + 22, FREE_LIST + 498, self.entry + 30]:
            self.damage(offset, 0xFFFF)
            self.disk("check", "--repair")
            self.assertTrue(self.image.read_bytes() == self.sound)
        self.damage(170 * PAGE + 2, 173)
        self.refused("rm --force", "check", "--repair", status=1)
        self.disk("rm", "A", "--force")
        self.assertIn("0 errors, 0 warnings", self.disk("check", "--repair").stdout)
        self.assertEqual(self.get("B"), SEQUENTIAL)

    def test_seeded_damage_never_crashes_or_hangs(self):
        chance = random.Random(980)
        statuses = set()
        for _ in range(8):
            disk = bytearray(self.sound)
            for _ in range(chance.choice([1, 10, 300])):
                disk[chance.randrange(FREE_LIST, 174 * PAGE)] = chance.randrange(256)
            self.image.write_bytes(disk)
            for action, *rest in [["ls"], ["check"], ["get", "A"], ["recover", "r", "--replace"],
                                  ["put", "-", "N"], ["rm", "B", "--force"], ["check", "--repair"]]:
                done = subprocess.run([TI980, "disk", action, self.image, *rest], cwd=self.folder,
                                      input=b"", capture_output=True, timeout=20)
                self.assertNotRegex(done.stderr, b"Sanitizer|runtime error")
                statuses.add(done.returncode)
        self.assertLessEqual({0, 1}, statuses)
        self.assertLessEqual(statuses, {0, 1, 2})


@needs_originals
class Originals(Case):
    def test_all_four_are_sound_and_convert_into_each_other(self):
        for pair in [("solo.dsk", "soloDiskImage.tap"), ("solo.rk05.dsk", "solo.rk05")]:
            for source, target in [pair, pair[::-1]]:
                self.write("packed", gzip.compress((ORIGINALS / source).read_bytes(), 1))
                self.assertIn(" 0 errors", self.ti980("disk", "check", "packed").stdout)
                self.ti980("disk", "convert", "packed", target)
                self.assertTrue(
                    (self.folder / target).read_bytes() == (ORIGINALS / target).read_bytes())

    def test_lost_pages_are_a_warning(self):
        self.assertIn("warning: pages that are neither free nor in any file: 253",
                      self.ti980("disk", "check", SOLO).stdout)

    def test_recover_names_the_sixteen_tests(self):
        listing = self.ti980("disk", "recover", ORIGINALS / "solo.rk05", "found").stdout
        named = {name for name in os.listdir(self.folder / "found") if not name.startswith("map-")}
        self.assertEqual(named, {deck + ending for deck in DECKS for ending in (".pas", ".code")})
        self.assertRegex(listing, r"kernel-1\.pas +map 3748")
        self.assertRegex(listing, r"interpreter-4\.code +map 3797 .* sequential code")

    def test_solo_is_the_users_own_copy(self):
        self.install_originals()
        self.ti980("disk", "put", "solo", "-", "MINE", stdin="mine\n")
        self.assertEqual(self.ti980("disk", "get", self.home / "solo.dsk", "MINE").stdout, "MINE\n")
        self.assertTrue((self.home / "originals/solo.dsk").read_bytes() == SOLO.read_bytes())
        self.assertEqual(sorted(os.listdir(self.home)), ["originals", "solo.dsk"])

    def programs_on(self, image):
        listing = self.ti980("disk", "ls", image).stdout
        return [line.split()[:2] for line in listing.splitlines() if "CODE " in line]

    def test_put_gives_a_program_the_kind_it_has_on_the_disk(self):
        self.write("d.dsk", EMPTY_DISK)
        programs = self.programs_on(SOLO)[::3]
        self.assertEqual({kind for _, kind in programs}, {"SEQCODE", "CONCODE"})
        for name, _ in programs:
            self.ti980("disk", "get", SOLO, name, name)
            self.ti980("disk", "put", "d.dsk", name)
        self.assertEqual(self.programs_on("d.dsk"), programs)


if __name__ == "__main__":
    main()
