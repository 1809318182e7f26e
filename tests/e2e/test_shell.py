"""Living in a shell: closed streams, shared outputs, job control, the locale and the home."""
import os
import shutil
import subprocess
import unittest

from harness import TI980, Case, main, needs_originals
from terminal import Terminal

HELLO = "begin display('A'); display('(:10:)') end."
STALLED = "stopped answering"


class Streams(Case):
    def shell(self, command):
        return subprocess.run(["sh", "-c", command, TI980], cwd=self.folder, env=self.env,
                              capture_output=True, text=True, timeout=120)

    def test_no_file_takes_the_place_of_a_closed_stream(self):
        self.ti980("disk", "new", "x.dsk")
        fresh = (self.folder / "x.dsk").read_bytes()
        for command, status in [('echo HELP | "$0" boot x.dsk >&-', 2),
                                ('echo HELP | "$0" boot x.dsk --stats 2>&-', 0),
                                ('"$0" boot x.dsk <&-', 0),
                                ('"$0" disk rm x.dsk NOSUCH <&- >&- 2>&-', 2),
                                ('"$0" disk check x.dsk --repair >&-', 2)]:
            done = self.shell(command)
            self.assertEqual(done.returncode, status, command)
            self.assertNotRegex(done.stderr, r"standard input:\d")
            self.assertTrue((self.folder / "x.dsk").read_bytes() == fresh, command)

    def test_an_output_can_share_a_standard_stream(self):
        self.write("c", "PAPERLINE\n#\n")
        self.write("keys", "COPY(CARDS,PRINTER)\nHELP\n")
        boot = '"$0" boot encore --scratch --cards c <keys --printer '
        piped = self.shell(boot + "-").stdout
        self.assertRegex(piped, r"(?s)COPY.CARDS,PRINTER.*PAPERLINE.*HELP")
        for ending in ["- >out", "/dev/stdout >out", "out >out"]:
            self.shell(boot + ending)
            self.assertEqual((self.folder / "out").read_text(), piped)
        self.assertFalse((self.folder / "-").exists())
        self.write("s", "echo FIRST\ntrace ti to /dev/stdout\nstep\ntrace off\necho LAST\n")
        self.write("p.pas", HELLO)
        self.shell('{ echo KEPT; "$0" compile p.pas -o /dev/stdout; echo MORE; } >out')
        self.assertRegex((self.folder / "out").read_bytes(), rb"(?s)^KEPT\n.{20,}MORE\n$")
        self.shell('"$0" boot encore --scratch --script s >out')
        self.assertRegex((self.folder / "out").read_text(), r"(?s)^FIRST.* ti .*LAST")

    def test_a_printer_pipe_that_loses_its_reader_is_reported(self):
        self.write("c", ("X" * 79 + "\n") * 1500 + "#\n")
        done = self.shell('mkfifo paper; head -1 paper & echo "COPY(CARDS,PRINTER)" | '
                          '"$0" boot encore --scratch --cards c --printer paper')
        self.assertEqual(done.returncode, 2)
        self.assertEqual(done.stderr.count("paper: a line was not printed"), 1)

    def test_no_output_replaces_a_disk_or_a_tape(self):
        self.ti980("disk", "new", "x.dsk")
        self.ti980("disk", "convert", "x.dsk", "x.dsk.gz")
        self.ti980("boot", "x.dsk", "--tape", "x.tap", stdin="COPY(HELLOTEXT,TAPE)\n")
        self.write("p.pas", HELLO)
        self.write("a.asm", " IDL\n")
        for name in ["x.dsk", "x.dsk.gz", "x.tap"]:
            before = (self.folder / name).read_bytes()
            self.assertTrue(before)
            shutil.copy(self.folder / name, self.folder / "y.dbg")
            commands = [f"compile p.pas -o {name}", f"compile p.pas --1975 -o {name}",
                        "compile p.pas -g -o y", f"asm a.asm -o {name}",
                        f"asm a.asm -o a -l {name}",
                        f"run p.pas --printer {name}", f"preface --save {name}",
                        f"disk get encore HELLOTEXT {name}"]
            for command in commands:
                self.assertRegex(self.ti980(*command.split(), status=2).stderr,
                                 "it is a (disk image|tape)|exists already", command)
            for command in ["attach printer", "save", "write-disk", "trace io to", "timeline"]:
                self.ti980("boot", "encore", "--monitor", stdin=f"{command} {name}", status=1)
            self.assertTrue((self.folder / name).read_bytes() == before)
            self.assertTrue((self.folder / "y.dbg").read_bytes() == before)

    def test_card_decks_stack_and_other_repeats_are_warned_of(self):
        done = self.ti980("boot", "encore", "--cards", self.write("a", "FIRST\n"),
                          "--cards", self.write("b", "SECOND\n#\n"), "--printer", "p",
                          "--printer=q", stdin="COPY(CARDS,PRINTER)\n")
        self.assertEqual(done.stderr, "ti980: --printer is given twice; q is used, and p is not\n")
        self.assertIn("FIRST\nSECOND\n", (self.folder / "q").read_text())
        self.assertFalse((self.folder / "p").exists())

    def test_the_home_is_private_and_may_be_relative(self):
        self.env["XDG_DATA_HOME"] = "some/where"
        self.ti980("boot", "encore", stdin="COPY(HELLOTEXT,PRINTER)\n")
        for folder in ["some", "some/where/ti980", "some/where/ti980/printer"]:
            self.assertEqual((self.folder / folder).stat().st_mode & 0o777, 0o700)


class Jobs(Case):
    def bash(self):
        self.env.update(PS1="ready$ ", T=str(TI980))
        terminal = Terminal(self, command=["bash", "--norc", "-i"])
        terminal.expect("ready$ ")
        return terminal

    def test_a_background_run_finishes_or_fails_without_the_terminal(self):
        self.write("good.pas", HELLO)
        self.write("bad.pas", "var i: integer; begin wait; i := 0; i := 1 div i end.")
        terminal = self.bash()
        for name, expected in [("good", "A\r\n"), ("bad", "division by zero")]:
            terminal.send(f'"$T" run {name}.pas & wait $!; echo status=$?\n')
            shown = terminal.expect(f"status={int(name == 'bad')}")
            self.assertIn(expected, shown)
            self.assertNotIn("The monitor", shown)

    def test_a_job_takes_the_terminal_when_it_comes_to_the_foreground(self):
        terminal = self.bash()
        terminal.send('"$T" boot encore &\n')
        terminal.expect("encore>")
        terminal.send("fg\n")
        terminal.expect("boot encore\r\n")
        terminal.send("help\n")
        terminal.expect("encore>")
        terminal.send("x\x15list(\x01\x0b\x04")
        terminal.expect("ready$ ")

    def test_a_suspended_run_can_be_killed(self):
        for options, prompt in [("", "encore>"), ("--monitor", "(ti980) ")]:
            terminal = self.bash()
            terminal.send(f'"$T" boot encore {options}\n')
            terminal.expect(prompt)
            terminal.send("\x1a")
            terminal.expect("Stopped")
            terminal.send("p=$(jobs -p); kill %1; while kill -0 $p; do sleep .1; done; echo $?x\n")
            terminal.expect("0x")

    @unittest.skipUnless(os.path.exists("/usr/share/i18n/locales/tr_TR"),
                         "needs the source of the Turkish locale")
    def test_case_is_folded_alike_in_every_locale(self):
        subprocess.run(["localedef", "-i", "tr_TR", "-f", "UTF-8", self.folder / "tr_TR.UTF-8"],
                       check=True)
        self.env.update(LOCPATH=str(self.folder), LC_ALL="tr_TR.UTF-8")
        terminal = Terminal(self, "boot", "encore", "--monitor")
        terminal.expect("(ti980) ")
        terminal.send("CONTINUE\r")
        terminal.expect("encore>")
        terminal.send("list\r")
        terminal.expect("LIST\r\n")


class Stalls(Case):
    @needs_originals
    def test_solo_says_once_that_it_will_not_answer(self):
        self.install_originals()
        self.ti980("disk", "put", "solo", self.write("short", "VAR I: INTEGER;\nBEGIN I := 1;\n"))
        terminal = Terminal(self, "boot", "solo", "--speed", 200, "--printer", "paper")
        for command in ["write(short)", "spascal(short,printer,x)"]:
            terminal.expect("DO:")
            terminal.send(command + "\r")
            terminal.expect(STALLED)
            self.assertIn("Ctrl-G", terminal.expect("\n"))
            self.assertFalse(terminal.read(0.3))
            terminal.send("\a")
        terminal.expect("DO:")
        self.assertEqual(terminal.seen.count(STALLED), 2)

    def test_a_system_that_reads_keys_or_keeps_time_is_left_in_peace(self):
        self.write("p.pas", """type device = (console, disk);
            operation = (input, output, move, control);
            request = record what: operation; status, argument: integer end;
            loader = process; var r: request; begin r.what := control; io(r, r, console) end;
            var l: loader;
            begin init l; repeat wait until realtime > 20; wait; wait; wait; wait; wait; wait;
              cycle wait end end.""")
        for arguments, seconds, count in [(["boot", "encore"], 60, 0), (["run", "p.pas"], 26, 0),
                                          (["run", "p.pas"], 60, 1)]:
            terminal = Terminal(self, *arguments, "--speed", 1000, "--max-time", seconds)
            self.assertEqual(terminal.wait(), 3)
            self.assertEqual(terminal.seen.count(STALLED), count)


if __name__ == "__main__":
    main()
