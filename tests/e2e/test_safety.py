"""What a user has stored survives crashes, rivals and a failing host."""
import random
import resource
import subprocess
import time

from harness import TI980, Case, main
from systems import COUNTER, compile_system, new_disk

SECTOR, FIRST, COUNT = 512, 4000, 800

# Fills each sector with the number of the round, over and over.
SCRIBBLER = f"""var t: typewriter; block: page; param: ioparam; i, round: integer;
begin
  init t; t.number(0); param.operation := output;
  cycle
    round := round mod 255 + 1;
    for i := 1 to 256 do block[i] := round;
    for i := {FIRST} to {FIRST + COUNT - 1} do
    begin param.arg := i; io(block, param, diskdevice) end
  end
end.
"""

USE_ONCE = """var t: typewriter; block: page; param: ioparam;
begin
  init t; block[1] := 10 * 256 + 65; param.operation := output; param.arg := 4000;
  io(block, param, %s); t.number(param.status); %s
end.
"""


class Safety(Case):
    def start(self, *arguments, **more):
        process = subprocess.Popen([TI980, "boot", *map(str, arguments)], cwd=self.folder,
                                   env=self.env, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE, text=True, **more)
        self.addCleanup(lambda: (process.kill(), process.wait()))
        self.assertEqual(process.stdout.readline(), "SYSTEM READY\n")
        return process

    def test_kill_9_leaves_every_sector_old_or_new(self):
        disk, system = new_disk(self), compile_system(self, SCRIBBLER)
        first = before = disk.read_bytes()
        generator, interrupted = random.Random(980), 0
        for _ in range(200):
            with self.start(disk, "--system", system) as process:
                process.stdout.readline()
                time.sleep(generator.uniform(0, 0.01))
                process.kill()
            after = disk.read_bytes()
            self.assertEqual(len(after), len(first))
            self.assertTrue(after[:FIRST * SECTOR] == first[:FIRST * SECTOR])
            for start in range(FIRST * SECTOR, len(after), SECTOR):
                sector = after[start:start + SECTOR]
                self.assertIn(sector, (before[start:start + SECTOR], sector[:2] * 256))
            interrupted += after[FIRST * SECTOR] != after[-SECTOR]
            before = after
            self.assertIn("SYSTEM READY\n", self.ti980("boot", disk).stdout)
        self.assertGreater(interrupted, 10, "the kills should come while it writes")

    def test_a_second_writer_is_told_who_has_the_image(self):
        disk = new_disk(self)
        self.write("note", "text")
        with self.start(disk, "--system", compile_system(self, COUNTER), "--tape", "t") as first:
            rivals = [("boot", disk), ("disk", "put", disk, "note"),
                      ("boot", disk, "--scratch", "--tape", "t")]
            for rival in rivals:
                self.assertIn(f"in use by process {first.pid}", self.ti980(*rival, status=2).stderr)
            self.ti980("boot", disk, "--scratch")
        self.ti980("boot", disk)

    def test_a_failing_host_is_a_device_error_and_a_message(self):
        disk = new_disk(self)
        before = disk.read_bytes()
        cases = [("diskdevice", 4000 * SECTOR, "2", "work.dsk: sector 4000 was not written"),
                 ("diskdevice", 4000 * SECTOR + 100, "2", "work.dsk: sector 4000 was not written"),
                 ("tapedevice", 100, "2", "reel: a record was not written"),
                 ("printdevice", 0, "1", "paper: a line was not printed")]
        for device, room, status, message in cases:
            with self.subTest(device, room=room):
                system = compile_system(self, USE_ONCE % (device, ""))
                process = self.start(
                    disk, "--system", system, "--tape", "reel", "--printer", "paper",
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
                self.assertEqual(process.stdout.readline(), status + "\n")
                self.assertIn(message, process.communicate()[1])
                self.assertEqual(process.returncode, 2)
                self.assertTrue(disk.read_bytes() == before)
                self.assertEqual((self.folder / "reel").read_bytes(), b"")

    def test_a_printed_line_is_in_the_file_at_once(self):
        system = compile_system(self, USE_ONCE % ("printdevice", "cycle end"))
        with self.start("--system", system, "--printer", "paper") as process:
            process.stdout.readline()
            process.kill()
        self.assertEqual((self.folder / "paper").read_text(), "A\n")

    def test_the_clock_wakes_processes_for_two_days(self):
        hourly = """var t: typewriter; hour, i: integer;
        begin init t; cycle for i := 1 to 3600 do wait; hour := hour + 1; t.number(hour) end end."""
        done = self.ti980("boot", "--system", compile_system(self, hourly),
                          "--max-time", 48 * 3600 + 10, status=3, timeout=280)
        self.assertEqual(done.stdout.split()[2:], [str(hour) for hour in range(1, 49)])


if __name__ == "__main__":
    main()
