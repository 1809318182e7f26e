"""The console at a real pseudo-terminal."""
import signal
import termios
import time

from harness import TI980, Case, main
from systems import CLOCK, COUNTER, compile_system
from terminal import Terminal


class Console(Case):
    def start(self, *options, **more):
        system = compile_system(self, COUNTER)
        terminal = Terminal(self, "boot", "--system", system, *options, **more)
        terminal.expect("SYSTEM READY\r\n> ")
        return terminal

    def test_a_line_is_edited_folded_and_shown_once(self):
        terminal = self.start()
        terminal.send("junk\x15abx\x7f\x1b[15~y\bc")
        terminal.expect("ABC")
        terminal.send("\r")
        terminal.expect("3\r\n> ")
        greeting, *rest = terminal.screen()
        self.assertRegex(greeting, "Ctrl-E .*monitor.* Ctrl-D")
        self.assertEqual(rest, ["SYSTEM READY", "ABC", "3", ">"])

    def test_cursor_keys_and_history(self):
        terminal = self.start()
        left, right, up, down, home, end, delete = (
            "\x1b[D", "\x1bOC", "\x1b[A", "\x1b[B", "\x1b[H", "\x1b[4~", "\x1b[3~")
        lines = {f"ac{left}b{right}{right}d": "ABCD",
                 f"bc{home}{left}a{end}d{home}{delete}": "BCD",
                 "copy(one,two \x17six)\x1b[1;5D\x0bx": "COPY(ONE,X",
                 f"{up}{up}!": "BCD!",
                 f"new{up}{up}{down}{down}{down}er": "NEWER",
                 up * 9: "ABCD"}
        for keys, line in lines.items():
            terminal.send(keys + "\r")
            terminal.expect(f"{line}\r\n{len(line)}\r\n> ")
        self.assertEqual(terminal.screen()[2:-1:2], list(lines.values()))

    def test_a_long_draft_stays_on_its_line(self):
        terminal = self.start(columns=20)
        terminal.send("a" * 30 + "z")
        terminal.expect("Z")
        self.assertEqual(terminal.screen()[-1], "> " + "A" * 16 + "Z")
        terminal.send("\x01b")
        terminal.expect("B")
        self.assertTrue(terminal.screen()[-1].startswith("> BAAA"))
        terminal.send("\r")
        terminal.expect("\n32\r\n")

    def test_raw_keys_go_at_once(self):
        terminal = self.start("--raw-keys")
        terminal.send("a\x7f\r")
        terminal.expect("\n2\r\n")

    def test_a_large_paste_arrives_whole(self):
        terminal = self.start()
        lines = ["X" * (number % 70) + str(number) for number in range(2000)] + ["Y" * 9000]
        terminal.send("\r\n".join(lines) + "\r\n")
        terminal.expect("\n9000\r\n", 120)
        self.assertEqual(terminal.screen()[2:2 + 2 * len(lines)],
                         [text for line in lines for text in (line, str(len(line)))])

    def test_the_terminal_is_restored_on_every_way_out(self):
        ways = [("\x04", 0), ("\x03", 0), (signal.SIGTERM, -15), (signal.SIGHUP, -1)]
        for way, status in ways:
            with self.subTest(way):
                terminal = self.start()
                self.assertFalse(terminal.modes()[3] & termios.ECHO)
                (terminal.send if isinstance(way, str) else terminal.process.send_signal)(way)
                self.assertEqual(terminal.wait(), status)
                self.assertEqual(terminal.modes(), terminal.modes_before)

    def test_the_terminal_is_restored_across_a_suspension(self):
        # sh, unlike bash, leaves the terminal's modes to its jobs.
        script = f'"{TI980}" boot --system system.code; echo STOPPED; read line; fg'
        compile_system(self, COUNTER)
        terminal = Terminal(self, command=["sh", "-mc", script])
        terminal.expect("> ")
        terminal.send("\x1a")
        terminal.expect("STOPPED")
        self.assertEqual(terminal.modes(), terminal.modes_before)
        terminal.send("\n")
        terminal.expect("> ")
        self.assertFalse(terminal.modes()[3] & termios.ECHO)
        terminal.send("ab\r")
        terminal.expect("\n2\r\n")
        terminal.send("\x04")
        self.assertEqual(terminal.wait(), 0)

    def test_an_idle_guest_keeps_wall_clock_time(self):
        terminal = Terminal(self, "boot", "--system", compile_system(self, CLOCK))
        terminal.expect("\n1\r\n")
        started = time.monotonic()
        terminal.expect("3\r\n")
        self.assertGreater(time.monotonic() - started, 1)


if __name__ == "__main__":
    main()
