"""Tapes from other programs, as a guest meets them. The reference is SOLO under simh."""
import struct

import simh
from harness import SOLO, Case, main, needs_originals, needs_simh

MARK = bytes(4)
GAP = struct.pack("<I", 0xFFFFFFFE)
HALF_GAP = b"\xff\xff" + GAP
BAD = 8


def record(text, kind=0):
    marker = struct.pack("<I", kind << 28 | 512)
    return marker + (text + b"\n\x19").ljust(512) + marker


STANDARD = (record(b"SPOILT", BAD) + MARK + GAP + record(b"ALPHA") + HALF_GAP + GAP + MARK
            + HALF_GAP + record(b"BETA") + MARK * 2)
TOUR = ["MOVE(3)", "COPY(TAPE,CONSOLE)", "MOVE(2)", "COPY(TAPE,CONSOLE)"]


class Tapes(Case):
    def boot(self, disk, tape, lines):
        self.write("t.tap", tape)
        return self.ti980("boot", disk, "--scratch", "--tape", "t.tap",
                          stdin="\n".join(lines) + "\n").stdout

    def test_gaps_and_bad_records_are_wound_past(self):
        self.assertRegex(self.boot("encore", STANDARD, TOUR), r"(?s)\nBETA\n.*\nALPHA\n")

    def test_a_bad_record_is_not_read(self):
        self.assertNotIn("SPOILT", self.boot("encore", STANDARD, ["COPY(TAPE,CONSOLE)"]))

    def test_what_is_private_or_describes_the_tape_is_skipped(self):
        tape = (record(b"LABEL", 14) + struct.pack("<I", 0x70000001) + record(b"OURS", 3)
                + record(b"ALPHA") + MARK * 2)
        self.assertIn("\nALPHA\n", self.boot("encore", tape, ["COPY(TAPE,CONSOLE)"]))

    def test_a_text_that_reads_as_private_markers_is_no_tape(self):
        self.write("notes", "nextstep")
        done = self.ti980("boot", "encore", "--tape", "notes", status=2)
        self.assertIn("not a tape", done.stderr)

    @needs_originals
    @needs_simh
    def test_solo_sees_what_it_sees_under_simh(self):
        theirs = simh.run(SOLO, TOUR, tape=self.write("simh.tap", STANDARD)).transcript
        self.assertIn("BETA", theirs)
        ours = self.boot(SOLO, STANDARD, TOUR)
        self.assertEqual(ours[ours.index("SYSTEM READY"):].split(), theirs.split())


if __name__ == "__main__":
    main()
