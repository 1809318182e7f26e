"""The monitor through a real pseudo-terminal."""
import signal
import termios
import time

from harness import main
from monitoring import PROMPT, MonitorCase, plain, rows
from terminal import Terminal

ENDLESS = "var i: integer; begin i := 0; cycle i := (i + 1) mod 100 end end.\n"


class AtATerminal(MonitorCase):
    def ask(self, terminal, keys):
        terminal.send(keys + "\r")
        terminal.expect("\n")
        return plain(terminal.expect(PROMPT))

    def stopped(self, *arguments):
        terminal = Terminal(self, *arguments, "--monitor")
        terminal.expect(PROMPT)
        return terminal

    def leave(self, terminal, status=0, keys="quit\r"):
        terminal.send(keys)
        self.assertEqual(terminal.wait(), status)
        self.assertEqual(terminal.modes(), terminal.modes_before)

    def test_the_key_enters_and_the_past_is_there_without_repeated_output(self):
        terminal = Terminal(self, "boot", "encore")
        terminal.expect("encore> ")
        terminal.send("list\r")
        terminal.expect("encore> ")
        terminal.send("\x05")
        terminal.expect(PROMPT)
        self.assertIn("waits for the console", self.ask(terminal, "ps"))
        self.ask(terminal, "break kernel io")
        self.assertIn("in the past", self.ask(terminal, "reverse-continue"))
        self.ask(terminal, "delete")
        self.assertIn("The history begins here", self.ask(terminal, "back 999999999"))
        terminal.send("continue\r")
        terminal.send("nosuch\r")
        self.assertNotIn("LIST", terminal.expect("NOSUCH"))
        terminal.expect("encore> ")
        self.assertEqual(terminal.seen.count("encore> "), 3)
        self.leave(terminal, keys="\x04")

    def test_another_key_can_be_chosen(self):
        terminal = Terminal(self, "boot", "encore", "--monitor-key", "^]")
        terminal.expect("Ctrl-] enters the monitor")
        terminal.expect("encore> ")
        terminal.send("\x05list\r")
        self.assertNotIn(PROMPT, terminal.expect("encore> "))
        terminal.send("\x1dprint 6*7\r")
        terminal.expect("42")
        self.leave(terminal)
        self.assertIn("not c", self.ti980("boot", "--monitor-key", "c", status=2).stderr)

    def test_a_deadlock_enters_and_shows_who_waits(self):
        terminal = Terminal(self, "run", self.example("deadlock.pas"))
        shown = plain(terminal.expect(PROMPT))
        self.assertIn("Deadlock", shown)
        self.assertRegex(shown, r"delayed in \S+\.waiting")
        self.leave(terminal, status=1)

    def test_a_kernel_error_enters_at_the_guilty_line(self):
        self.write("fail.pas", "var i: integer;\nbegin\n  i := 0;\n  i := 7 div i;\nend.\n")
        terminal = Terminal(self, "run", "fail.pas")
        shown = plain(terminal.expect(PROMPT))
        self.assertIn("OVERFLOW ERROR", shown)
        self.assertEqual(rows(shown, "pascal"), ["fail.pas:4 i := 7 div i;"])
        self.assertIn("i = 0", self.ask(terminal, "print i"))
        self.leave(terminal, status=1)

    def test_an_empty_line_repeats_a_step_but_not_after_a_mistake(self):
        terminal = self.stopped("run", self.example("buffer.pas"))
        for keys in "level ti", "step 3", "", "", "stepp", "":
            self.ask(terminal, keys)
        self.assertIn(" 9 instructions", self.ask(terminal, "regs"))

    def test_commands_typed_ahead_reach_the_monitor(self):
        terminal = self.stopped("run", self.example("buffer.pas"))
        terminal.send("level ti\r" + "step\r" * 5 + "regs\r")
        terminal.expect(" 5 instructions")

    def test_control_c_interrupts_long_commands_and_the_prompt(self):
        self.write("endless.pas", ENDLESS)
        terminal = self.stopped("run", "endless.pas")
        self.ask(terminal, "continue for 1000")
        for command in ("continue", "step 1000000000000", "vstep 1000000000000", "expect never",
                        "profile", "vback 1000000000000", "print 1 + "):
            with self.subTest(command):
                terminal.send(command + ("" if "print" in command else "\r"))
                terminal.expect(command)
                time.sleep(0.1)
                terminal.send("\x03")
                terminal.expect(PROMPT)
        self.assertIn("= 2", self.ask(terminal, "print 2"))
        self.assertNotIn("in the past", self.ask(terminal, "where"))
        self.leave(terminal, keys="\x04")

    def test_control_c_is_set_to_discard_nothing(self):
        terminal = self.stopped("boot", "encore")
        self.ask(terminal, "regs")
        self.assertTrue(terminal.modes()[3] & termios.NOFLSH)
        terminal.send("continue\r")
        terminal.expect("encore> ")
        self.assertTrue(terminal.modes()[3] & termios.NOFLSH)

    def test_tab_completes_commands_symbols_variables_and_files(self):
        self.write("some-commands", "echo sourced\n")
        terminal = self.stopped("run", self.example("buffer.pas"))
        self.assertIn("at GATE_CONTINUE", self.ask(terminal, "brea\tgate_con\t"))
        self.assertIn("in buffer.receive", self.ask(terminal, "break buffer.rec\t"))
        self.assertIn("sourced", self.ask(terminal, "sou\tsom\t"))
        self.ask(terminal, "continue")
        self.assertIn("line.count = 1", self.ask(terminal, "print line.coun\t"))
        terminal.send("re\t")
        self.assertRegex(terminal.expect(PROMPT), r"regs +reset +restore +reverse-continue")

    def test_lines_are_edited_and_remembered_for_the_next_run(self):
        terminal = self.stopped("run", self.example("buffer.pas"))
        self.assertIn("= 1235", self.ask(terminal, "rint 1234\x7f5\x01p"))
        self.leave(terminal, keys="\x04")
        terminal = self.stopped("run", "buffer.pas")
        self.assertIn("= 1235", self.ask(terminal, "\x1b[A"))

    def test_colour_unless_it_is_unwanted(self):
        self.env.pop("NO_COLOR", None)
        self.assertIn("\x1b[0;33m", self.stopped("run", self.example("buffer.pas")).seen)
        self.env["NO_COLOR"] = "1"
        self.assertNotRegex(self.stopped("run", "buffer.pas").seen, r"\x1b\[[0-9;]*m")

    def test_the_terminal_is_restored_when_the_monitor_is_killed(self):
        terminal = self.stopped("run", self.example("buffer.pas"))
        terminal.process.send_signal(signal.SIGTERM)
        self.leave(terminal, status=-signal.SIGTERM, keys="")

    def test_a_script_ends_the_run_unless_the_monitor_is_asked_for(self):
        self.write("commands", "expect encore>\n")
        self.leave(Terminal(self, "boot", "encore", "--script", "commands"), keys="")
        terminal = self.stopped("boot", "encore", "--script", "commands")
        self.assertIn("encore>", terminal.seen)
        self.leave(terminal)


if __name__ == "__main__":
    main()
