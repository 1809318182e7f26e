"""The monitor and the host's files: disks in the past, snapshots, media, traces and timelines."""
import json
import re

from harness import main
from monitoring import MonitorCase

MAKE_NOTE = 'expect encore>; send copy(console, note); send hello; send "#"; expect encore>'


def transcript(text):
    """Without the monitor's own last stop."""
    return text.split("The guest waits for input")[0]


class DisksInThePast(MonitorCase):
    def setUp(self):
        super().setUp()
        self.image = self.encore_image()
        self.script(MAKE_NOTE, "boot", self.encore_image("reference.dsk"))
        self.written = (self.folder / "reference.dsk").read_bytes()
        self.assertNotEqual(self.image.read_bytes(), self.written)

    def test_leaving_in_the_past_keeps_every_write(self):
        self.script(MAKE_NOTE + "; reverse-continue; write-disk past.dsk", "boot", self.image)
        self.assertEqual(self.image.read_bytes(), self.written)
        self.assertEqual((self.folder / "past.dsk").read_bytes(),
                         self.encore_image("fresh.dsk").read_bytes())

    def test_leaving_in_the_past_reports_on_the_furthest_point(self):
        self.write("fail.pas", "var i: integer; begin i := 0; i := 1 div i end.")
        done = self.script("c; step 9; rc", "run", "fail.pas", status=1)
        self.assertIn("fail.pas:1: division by zero", done.stderr)

    def test_replaying_writes_nothing_twice_and_then_writes_on(self):
        done = self.script(MAKE_NOTE + "; rc; c; send copy(note, second); c", "boot", self.image)
        self.assertEqual(done.stdout.count("HELLO"), 1)
        self.assertEqual(self.ti980("disk", "get", self.image, "SECOND").stdout, "HELLO\n")

    def test_another_future_leaves_the_image_alone_and_says_so(self):
        done = self.script(MAKE_NOTE + "; rc; expect encore>; send copy(console, other); "
                           'send "#"; expect encore>; write-disk other.dsk', "boot", self.image)
        self.assertIn("work.dsk was written after this moment, and keeps those writes", done.stderr)
        self.assertEqual(self.image.read_bytes(), self.written)
        self.ti980("disk", "check", "other.dsk")
        names = self.ti980("disk", "ls", "other.dsk").stdout.split()
        self.assertEqual(("OTHER" in names, "NOTE" in names), (True, False))

    def test_another_future_leaves_a_tape_alone_too(self):
        self.script("send copy(hellotext, tape); c", "boot", self.image, "--tape", "reference")
        done = self.script("send copy(hellotext, tape); c; rc; send copy(primestext, tape); c",
                           "boot", self.image, "--tape", "reel")
        self.assertIn("reel was written after this moment", done.stderr)
        self.assertEqual((self.folder / "reel").read_bytes(),
                         (self.folder / "reference").read_bytes())

    def test_a_change_before_which_nothing_is_undone_keeps_the_image_in_use(self):
        done = self.script("expect ready; back 1000; deposit >FFFF 1; " + MAKE_NOTE,
                           "boot", self.image)
        self.assertEqual(done.stderr, "")
        self.assertEqual(self.image.read_bytes(), self.written)

    def test_a_snapshot_never_overwrites_a_disk_that_has_moved_on(self):
        done = self.script("save early; " + MAKE_NOTE + "; restore early; expect encore>; "
                           'send copy(console, other); send "#"; c', "boot", self.image)
        self.assertIn("work.dsk differs from the snapshot", done.stderr)
        self.assertEqual(self.image.read_bytes(), self.written)

    def test_a_disk_that_has_not_moved_on_stays_in_use(self):
        self.script("save early", "boot", self.image)
        self.script(MAKE_NOTE, "boot", self.image, "--restore", "early")
        self.assertEqual(self.image.read_bytes(), self.written)


class Snapshots(MonitorCase):
    def test_a_new_process_needs_nothing_else(self):
        image = self.encore_image()
        self.script(MAKE_NOTE + "; save state", "boot", image)
        image.unlink()
        typed = self.ti980("boot", "--restore", "state", stdin="copy(note, console)\n")
        scripted = self.script("# first; restore state; send copy(note, console); c", "boot")
        self.assertIn("HELLO", typed.stdout)
        self.assertEqual(transcript(scripted.stdout).rstrip("\n"), typed.stdout)
        self.assertEqual((typed.stderr, scripted.stderr), ("", ""))
        self.assertFalse(self.home.exists())

    def test_debug_information_comes_along(self):
        self.on_values("break counter.add if amount = 3; c; save state")
        (self.folder / "values.pas").unlink()
        self.assertIn("total = 6", self.script("restore state; print total", "boot").stdout)

    def test_a_moment_of_the_past_is_saved_with_the_keys_that_followed(self):
        self.script("send primes(12); expect 11; rc; save state", "boot", "encore")
        self.assertRegex(self.ti980("boot", "--restore", "state").stdout, "7 +11")

    def test_unusable_files_are_refused(self):
        self.on_buffer("save state")
        state = (self.folder / "state").read_bytes()
        for content, cause in [(state[:-99], "cut short"), (b"", "not a snapshot"),
                               (state[:16] + b"\0\0\0\0" + state[20:], "checksum"),
                               (state[:8] + b"\2" + state[9:], "version 2, from a newer")]:
            self.write("bad", content)
            self.assertIn(cause, self.ti980("boot", "--restore", "bad", status=2).stderr)
            self.assertIn(cause, self.script("restore bad", "boot", status=1).stderr)

    def test_no_command_writes_over_a_file_of_another_kind(self):
        image, spare = self.encore_image(), self.encore_image("spare.dsk")
        before = image.read_bytes()
        for verb in "save", "write-disk", "timeline", "trace io to", "attach tape":
            for name in image.name, spare.name:
                with self.subTest(verb=verb, name=name):
                    self.script(f"{verb} {name}; c", "boot", image, status=1)
                    self.assertEqual((self.folder / name).read_bytes(), before)


class Media(MonitorCase):
    def test_cards_tape_and_printer_are_attached_and_detached(self):
        self.write("deck", "a card\n")
        done = self.script("c; attach cards deck; attach tape reel; attach printer paper; "
                           "send copy(cards, tape); c; detach tape; attach tape reel; "
                           "send copy(tape, printer); c; rc; c; devices", "boot", "encore")
        self.assertEqual((self.folder / "paper").read_text().count("A CARD"), 1)
        self.assertRegex(done.stdout, r"tape +reel, written through; at record [1-9]")
        self.assertIn("0 cards in the hopper, 1 read", done.stdout)

    def test_a_disk_is_changed(self):
        self.script(MAKE_NOTE, "boot", self.encore_image())
        done = self.script("detach disk; devices; attach disk work.dsk; reset; "
                           "send copy(note, console); c", "boot", "encore")
        self.assertRegex(done.stdout, r"disk +empty(.|\n)*HELLO")


class Observing(MonitorCase):
    def test_traces_show_each_event_once(self):
        self.on_buffer("vstep; trace ti virtual to log; step 100; step 200; trace off; step")
        log = (self.folder / "log").read_text()
        self.assertEqual(len(re.findall(r"^ +[\d.]+ ti ", log, re.M)), 300)
        self.assertEqual(re.findall(r"virtual .* ([A-Z]+)", log)[:2], ["JUMP", "BEGINPROC"])

    def test_kernel_and_io_traces(self):
        self.on_buffer("trace kernel io to log; c")
        log = (self.folder / "log").read_text()
        self.assertRegex(log, r"delay line\.sender\n.*switch to process 3 consumer")
        self.assertEqual(len(re.findall("enter-gate line", log)), 12)
        self.assertIn("disk read sector", log)
        self.assertIn("1 goes in", "".join(re.findall(r'type "(.*)"', log)))

    def test_every_view_of_a_profile_adds_up_to_the_busy_time(self):
        shown = self.on_buffer("c; profile 1000").stdout
        end, idle, busy = map(float, re.search(
            r"to (\S+) s the CPU was idle for (\S+) s, and busy for (\S+) s", shown).groups())
        self.assertAlmostEqual(idle + busy, end, delta=2e-6)
        views = re.split(r"^By .*\n", shown, flags=re.M)[1:]
        self.assertEqual(len(views), 4)
        for view in views:
            self.assertAlmostEqual(sum(float(row.split()[0]) for row in view.splitlines()), busy,
                                   delta=1e-4)
        self.assertRegex(views[0], r"CONTINUE +12 x")
        self.assertIn("GATE_DELAY", views[1])
        self.assertIn("3 consumer", views[2])
        self.assertIn("io(copy, request, typedevice)", views[3].split("buffer.pas")[1])

    def test_a_profile_can_be_limited_to_a_span(self):
        shown = self.on_buffer("break DELAY; c; profile on; vstep; profile off; c; "
                               "profile virtual").stdout
        self.assertEqual(re.findall(r"% +([A-Z]+) +([1-9]\d*) x", shown), [("DELAY", "1")])

    def tracks(self):
        events = json.loads((self.folder / "run.json").read_text())["traceEvents"]
        names = {(e["pid"], e["tid"]): "monitor " * (e["pid"] == 3) + e["args"]["name"]
                 for e in events if e["name"] == "thread_name"}
        tracks = {}
        for event in (e for e in events if e["ph"] == "X"):
            tracks.setdefault(names[event["pid"], event["tid"]], []).append(event)
        return tracks

    def test_a_timeline_has_processes_monitors_and_devices_as_tracks(self):
        self.on_buffer("timeline run.json; c")
        tracks = self.tracks()
        for track, state in [("CPU", "process 3 consumer"), ("typed text", "6 goes in"),
                             ("process 2 producer", "delayed in line.sender"),
                             ("process 3 consumer", "waits to enter line"),
                             ("monitor line", "process 3 in buffer.receive")]:
            self.assertIn(state, [event["name"] for event in tracks[track]])
        self.assertIn("console output for process 2", [e["name"] for e in tracks["console"]])
        for events in tracks.values():
            for one, other in zip(events, events[1:]):
                self.assertLessEqual(one["ts"] + one["dur"], other["ts"])

    def test_the_guest_s_text_stays_text(self):
        line = '"}]</SCRIPT><B>\\&'
        self.script("timeline run.json; c", "boot", "encore", stdin=line + "\n")
        self.assertIn("encore> " + line, [e["name"] for e in self.tracks()["typed text"]])
        self.assertNotIn("<", (self.folder / "run.json").read_text())


if __name__ == "__main__":
    main()
