"""The monitor by script: moving, stopping and looking."""
import re

from harness import SOLO, main, needs_originals
from monitoring import VALUES, MonitorCase, lines_stopped_at, rows


def times(text):
    return [float(time) for time in re.findall(r"at (\d+\.\d+) s", text)]


class Scripts(MonitorCase):
    def test_a_failing_command_ends_the_run_and_is_named(self):
        done = self.on_buffer("echo one; # a comment; ; nonsense; echo two", status=1)
        self.assertEqual(done.stdout, "one\n")
        self.assertIn('commands:4: there is no command "nonsense"', done.stderr)

    def test_commands_can_come_from_standard_input_and_by_prefix(self):
        done = self.ti980("run", self.example("buffer.pas"), "--monitor", stdin="ST 7\nreg\nq\nx\n")
        self.assertIn(" 7 instructions", done.stdout)
        self.assertIn("could be reset, reverse-continue", self.on_buffer("re", status=1).stderr)

    def test_a_script_may_be_saved_on_windows(self):
        self.write("commands", "echo one\r\n\tprint 1 + 1 \r\n".encode("utf-16"))
        done = self.ti980("run", self.example("buffer.pas"), "--script", "commands")
        self.assertEqual(done.stdout, "one\n1 + 1 = 2  >0002\n")

    def test_scripts_nest_but_not_for_ever(self):
        self.write("inner", "echo inner\n")
        self.assertEqual(self.on_buffer("source inner; echo outer").stdout, "inner\nouter\n")
        self.assertIn("nested", self.on_buffer("source commands", status=1).stderr)

    def test_send_and_expect_hold_a_dialogue(self):
        done = self.script('expect encore>; send primes(12); expect "11"; echo found; '
                           'send "prim\\c"; send "es(3)\\n"; expect "PRIMES(3)"', "boot", "encore")
        self.assertRegex(done.stdout, r"7 +11\nfound\n")

    def test_expect_times_out_in_emulated_time(self):
        done = self.script('expect "never" within 900', "boot", "encore", "--stats", status=1)
        self.assertIn('"never" was not typed within 900 emulated seconds', done.stderr)
        self.assertIn("900.000 s emulated time", done.stderr)

    def test_standard_input_stays_the_console_s(self):
        done = self.script("continue", "boot", "encore", stdin="primes(12)\n")
        self.assertRegex(done.stdout, r"7 +11(.|\n)*The guest waits for input")

    def test_max_time_still_ends_with_status_3(self):
        self.script("expect never", "boot", "encore", "--max-time", "3", status=3)

    def test_mistakes_get_a_message(self):
        for command, message in [
                ("step 0", "a number from 1"), ("step x", '"x" was not expected'),
                ("break nowhere", "nowhere is no register"), ("break 9999", "no code from line"),
                ("break 53 if cuont = 1", "cuont is no"), ("break kernel e", "a kernel call is"),
                ("break other:3", "no program is called other"), ("delete 4", "no breakpoint 4"),
                ("examine 65536", "no address"), ("deposit 9 70000", "does not fit"),
                ("print 1 div 0", "division by zero"), ("print " + "(" * 99, "nested"),
                ("bt", "no system is running"), ("trace all", "a trace is ti,"),
                ('send "a', "closing"), ("send é", "only ASCII"), ("attach disk none", "none:"),
                ("continue for 0", "seconds above 0"), ("source none", "none:")]:
            with self.subTest(command):
                self.assertIn(message, self.on_buffer(command, status=1).stderr)


class Stepping(MonitorCase):
    def line(self, text):
        return next(n for n, line in enumerate(VALUES.splitlines(), 1) if text in line)

    def test_a_stop_shows_every_level(self):
        shown = self.on_buffer("break buffer.send; continue").stdout
        self.assertRegex(rows(shown, "process")[0], r"^2 producer in buffer\.send, at 0\.\d+ s$")
        self.assertRegex(rows(shown, "pascal")[0], r"^buffer\.pas:\d+ if count = capacity then$")
        self.assertRegex(rows(shown, "virtual")[0], r"^offset \d+ NEWLINE \d+$")
        self.assertRegex(rows(shown, "ti")[0], r"^>[0-9A-F]{4} OP_NEWLINE \S")
        self.assertRegex(rows(shown, "firmware")[0], r"^\w+\.asm:\d+ OP_NEWLINE ")
        self.assertNotIn("\x1b", shown)

    def test_line_goes_into_calls_next_over_them_and_finish_out(self):
        call, body = self.line("tally.add"), self.line("amount * 2")
        shown = self.on_values(f"break {call}; c; delete; line; line; next; finish").stdout
        self.assertEqual(lines_stopped_at(shown)[:4], [call, body, body + 1, body + 2])
        self.assertIn("in the initial process", rows(shown, "process")[4])

    def test_vstep_follows_the_decoded_instructions_and_vback_retraces_them(self):
        shown = self.on_values(f"break {self.line('half := ')}; c; delete" + "; vstep" * 4 +
                               "; vback" * 4).stdout
        names = [row.split()[2] for row in rows(shown, "virtual")]
        self.assertEqual(names[:5], ["NEWLINE", "GLOBALADDR", "CONSTADDR", "PUSHREAL", "CONSTADDR"])
        self.assertEqual(times(shown), times(shown)[::-1])

    def test_next_and_finish_in_the_kernel(self):
        shown = self.on_buffer("break RUNNING_ENTER if [PROCESS_COUNT] = 2; c; delete; finish; "
                               "finish; next ti").stdout
        labels = [row.split()[1] for row in rows(shown, "ti")]
        self.assertRegex(labels[1], r"^GATE_ENTER\+")
        self.assertEqual(labels[2], "KERNEL_EXIT")

    def test_next_passes_over_a_kernel_call_and_its_process_switches(self):
        shown = self.on_buffer("break kernel delay; c; delete; "
                               "break INTERNAL_INTERRUPT+2; rc; delete; back; next").stdout
        self.assertIn("SVC", rows(shown, "ti")[2])
        self.assertEqual([row[0] for row in rows(shown, "process")], ["2"] * 4)
        self.assertIn("comes out", shown.split("SVC")[-1])

    def test_a_bare_program_has_its_own_symbols_and_source(self):
        self.write("count.asm", "START LDA =0\nAGAIN ADD =1\n STA TOTAL\n CPA =5\n SEQ\n"
                                " BRU AGAIN\n IDL\nTOTAL DATA 0\n END START\n")
        self.ti980("asm", "count.asm", "-o", "count.obj")
        shown = self.script("break AGAIN if A = 3; c; x TOTAL; deposit A -2; delete; c; x TOTAL",
                            "boot", "--load", "count.obj").stdout
        self.assertEqual(rows(shown, "firmware")[0], "count.asm:2 AGAIN ADD =1")
        self.assertEqual(re.findall(r"TOTAL +(\w{4}) ", shown), ["0003", "0005"])
        self.assertIn("The program has halted", shown)

    def test_preface_has_its_symbols_and_reset_leads_back_to_the_boot_loader(self):
        shown = self.script("send prefac; c; list; reset; expect SFN", "preface").stdout
        self.assertEqual([row[:2] for row in rows(shown, "ti")], [">E", ">F"])
        self.assertRegex(shown, r"=> +\d+ .* IDL")

    def test_reset_starts_the_system_again(self):
        shown = self.on_buffer('expect "2 goes in"; reset; expect "1 goes in"').stdout
        self.assertEqual(shown.count("1 goes in"), 2)


class Stopping(MonitorCase):
    def test_conditions_and_processes(self):
        shown = self.on_buffer("break typewriter.say process 3 if digit >= 2 and text[1] = ' '; "
                               "c; print digit; c; print digit; rc; print digit; break").stdout
        self.assertEqual(re.findall(r"digit = (\d)", shown), ["2", "3", "2"])
        self.assertIn("(2 stops)", shown)

    def test_a_condition_that_cannot_be_evaluated_stops(self):
        shown = self.on_buffer("break ENDPROC if digit = 1; c").stdout
        self.assertIn("could not be evaluated: digit is no", shown)

    def test_a_watch_shows_old_and_new_in_both_directions(self):
        shown = self.on_values("break counter.add; c; delete; watch total; c; c; rc; rc").stdout
        self.assertEqual(list(zip(rows(shown, "old"), rows(shown, "new"))),
                         [("0", "2"), ("2", "6"), ("2", "6"), ("0", "2")])

    def test_reverse_continue_finds_the_instruction_that_last_wrote_a_word(self):
        shown = self.on_values("c; watch points[2].y; rc; print points[2].y; step; "
                               "print points[2].y").stdout
        self.assertEqual(rows(shown, "pascal")[0].split(" ", 1)[1], "points[i].y := -i;")
        self.assertIn("COPYWORD", rows(shown, "virtual")[0])
        self.assertRegex(rows(shown, "ti")[1], r" ST[AEX] ")
        self.assertEqual(re.findall(r"y = (\S+)", shown), ["0", "-2"])

    def test_a_watch_sees_the_disk_s_transfers(self):
        shown = self.on_buffer("vstep; watch SYSTEM_CODE; rc; x SYSTEM_CODE").stdout
        self.assertIn("a DMA transfer writes", shown)
        self.assertRegex(shown, r" 0000  \.\.  0\n$")

    def test_a_changed_copy_of_an_example_is_not_taken_for_the_built_in_one(self):
        path = self.folder / self.example("buffer.pas")
        path.write_text("\n" * 100 + path.read_text().replace("items = 6", "items = 2"))
        line = self.line_of("buffer.pas", "count := count + 1")
        shown = self.script(f"break buffer.pas:{line}; c", "run", "buffer.pas").stdout
        self.assertEqual(lines_stopped_at(shown), [line])

    def test_a_command_of_encore_is_found_before_it_is_loaded(self):
        shown = self.script("send list; break LISTTEXT:listcatalog; c; delete; c; bt",
                            "boot", "encore").stdout
        self.assertIn("in listcatalog", rows(shown, "process")[0])
        self.assertIn("DOTEXT:", shown)

    def test_a_program_that_comes_back_from_an_overlay_is_stopped_in(self):
        self.write("do", self.ti980("disk", "get", self.encore_image(), "DOTEXT").stdout)
        line = self.line_of("do", "run(name, arguments, where, outcome);") + 1
        shown = self.script(f"send list; break listcatalog; c; bt; break DOTEXT:{line}; c",
                            "boot", "encore").stdout
        self.assertIn("a program that has been overlaid", shown)
        self.assertRegex(rows(shown, "pascal")[-1], f"^DOTEXT:{line} ")

    def test_a_job_is_found_where_the_system_has_loaded_it(self):
        shown = self.script("break strikemultiples if prime = 5; c; bt", "run",
                            self.example("primes.pas"), "30").stdout
        self.assertRegex(shown, r"#0 +primes.pas:\d+ +strikemultiples\(prime = 5\)\n.*primes.pas")
        self.assertRegex(shown, r"#2 +ENCORETEXT:\d+ +jobprocess\.")


class Looking(MonitorCase):
    def test_print_knows_every_kind_of_variable(self):
        shown = self.on_values("c; print points[3]; p points(.1.).shade; p shades; p half; p name; "
                               "p name[2]; p done; p tally; p points[1].x * 2 + blue; p $B = B")
        self.assertEqual(shown.stdout.splitlines()[-10:], [
            "points[3] = (x = 30, y = -3, shade = green)", "points(.1.).shade = green",
            "shades = [red, blue]", "half = 0.5", "name = 'SOLO'", "name[2] = 'O'", "done = TRUE",
            "tally = (total = 12)", "points[1].x * 2 + blue = 22  >0016", "$B = B = 1  >0001"])

    def test_pointers_are_followed(self):
        self.write("chain.pas", "type link = @node; node = record key: integer; next: link end;\n"
                                "var p: link;\nbegin\n  new(p); new(p@.next);\n"
                                "  p@.next@.key := 9; p@.next@.next := nil;\n  p := nil;\nend.\n")
        shown = self.script("break 6 if p <> nil and p@.next <> nil; c; print p@.next^",
                            "run", "chain.pas").stdout
        self.assertIn("p@.next^ = (key = 9, next = NIL)", shown)

    def test_frames_have_their_own_variables_and_set_changes_them(self):
        shown = self.on_values("break factorial if n = 2; c; bt; up; set doubled := 50; "
                               "print; set name[4] := 'E'; c; print name").stdout
        self.assertRegex(shown, r"#0 .*factorial\(n = 2\)\n.*#1 .*counter\.add\(amount = 2\)\n.*#2")
        self.assertIn("amount = 2\ndoubled = 50\nof counter:\ntotal = 2\n", shown)
        self.assertIn("name = 'SOLE'", shown)

    def test_a_deadlock_shows_who_waits_where(self):
        shown = self.script("c; queues; gates", "run", self.example("deadlock.pas"),
                            status=1).stdout
        waits = re.findall(r"(\d) philosopher .*delayed in (\S+)\.waiting", shown)
        self.assertEqual(len({fork for _, fork in waits}), 2)
        for process, fork in waits:
            self.assertRegex(shown, rf"delayed in {re.escape(fork)}\.waiting +{process} phil")
            self.assertRegex(shown, rf"{re.escape(fork)} +open +- +- +{process} phil")

    def test_a_closed_gate_shows_who_is_inside_and_who_waits(self):
        shown = self.on_buffer("break kernel delay; c; gates; ps").stdout
        self.assertRegex(shown, r"line +closed +2 producer +3 consumer")
        self.assertRegex(shown, r"3 consumer +monitor .* waits to enter line")

    def test_code_without_debug_information_still_has_lines(self):
        source = self.example("buffer.pas")
        self.ti980("compile", "-g", source, "-o", "code")
        (self.folder / "code.dbg").rename(self.folder / "elsewhere.dbg")
        # Encore's copy of this program is built in, so the code must differ from it.
        text = (self.folder / source).read_text().replace("items = 6", "items = 5")
        self.ti980("compile", self.write(source, text), "-o", "code")
        line = self.line_of(source, "count := count + 1")
        shown = self.script(f"break {line}; c; bt; ps; line; symbols elsewhere.dbg; where",
                            "boot", "--system", "code").stdout
        self.assertEqual(lines_stopped_at(shown), [line, line + 1, line + 1])
        self.assertRegex(shown, rf"#0 +system:{line} +the monitor entry of line \d+\n.*the process")
        self.assertRegex(shown, rf"\* 2 +monitor .* system:{line} +running")
        self.assertNotIn("buffer.send", shown)

    def test_debug_information_is_found_beside_the_code(self):
        self.ti980("compile", "-g", self.write("values.pas", VALUES), "-o", "code")
        self.assertIn("half = 0.5", self.script("c; p half", "boot", "--system", "code").stdout)

    def test_listings_mark_the_present_place(self):
        shown = self.on_buffer("break buffer.send; c; list; list pascal; decode; disas").stdout
        marked = [" ".join(row.split()) for row in re.findall(r"^=>(.*)", shown, re.M)]
        for row, part in zip(marked, ["OP_NEWLINE", "if count =", "NEWLINE", "OP_NEWLINE"],
                             strict=True):
            self.assertIn(part, row)

    @needs_originals
    def test_solo_has_processes_calls_and_line_breakpoints(self):
        shown = self.script("c; ps; bt; break system:126; send list; c", "boot", SOLO,
                            "--scratch").stdout
        self.assertEqual(len(re.findall(r"^. \d .* system:\d+ ", shown, re.M)), 7)
        self.assertRegex(shown, r"job:\d+ +the program of(.|\n)*system:1036 +the process of")
        self.assertEqual(lines_stopped_at(shown), [126])


if __name__ == "__main__":
    main()
