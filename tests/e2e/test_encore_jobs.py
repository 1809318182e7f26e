"""Programs that fail or misbehave. Encore must say so, and come back to its prompt."""
from encore import HELPERS, EncoreCase
from harness import main

VARIABLES = "var c: char; i: integer; p: page; b: boolean; l: arglist; r: progresult; q: ioparam;"
FAIL = "i := 32767; i := i + 1"
ENDLESS = "repeat write('X'); write(nl) until false"


class Jobs(EncoreCase):
    def put_job(self, name, statements, routines=""):
        self.put_program(name, f"{VARIABLES}{HELPERS}{routines}\nbegin\n{statements};\nend.")

    def check(self, statements, expected, routines=""):
        with self.subTest(statements):
            self.put_job("J", statements, routines)
            self.expect(("J", expected), ("COPY(AB,CONSOLE)", "AB\n"))

    def setUp(self):
        super().setUp()
        self.put_text("AB", "AB\n")

    def test_a_failure_has_its_line_and_cause(self):
        self.check(f"display('A'); {FAIL}", "A\nJ failed at line 3: overflow error\n")
        self.check("i := 0; p[i] := 'A'", "J failed at line 3: range error\n")
        self.check("i := param[2].int", "J failed at line 3: variant error\n")
        self.check("param[2].tag := ptrtype; b := param[2].ptr@",
                   "J failed at line 3: pointer error\n")
        self.check("param[2].tag := ptrtype; repeat new(param[2].ptr) until false",
                   "J failed at line 3: heap limit\n")

    def test_the_stack_runs_out_in_the_job_and_not_in_the_system(self):
        for service in ["write(em)", "lookup('AB          ', a, b)", "run('NO          ', l, i, r)",
                        "open(1, 'AB          ', b)", "name(out, 'CONSOLE     ')",
                        "run('MOVE        ', l, i, r)"]:
            with self.subTest(service):
                self.put_job("J", "deep", "procedure deep; var a: fileattr; pad: line;"
                             f"begin {service}; deep end;")
                said, after = self.answers("J", "COPY(AB,CONSOLE)")
                self.assertRegex(said, r"J failed at line 1: stack limit\n\Z")
                self.assertEqual(after, "AB\n")

    def test_streams_that_are_left_open(self):
        self.put_job("ENDLESS", ENDLESS)
        for source in ["CONSOLE     ", "DOTEXT      ", "ENDLESS     "]:
            self.check(f"name(inp, '{source}')", "")
        self.check("name(inp, 'DOTEXT      '); read(c); display(c)", "{\n")
        self.check("name(inp, 'ENDLESS     '); read(c); display(c); verdict(inp)", "XT\n")
        self.check("name(out, 'CONSOLE     '); write('A')", "A\n")
        self.check(f"name(out, 'CONSOLE     '); write('A'); {FAIL}",
                   "A\nJ failed at line 3: overflow error\n")
        self.check("name(out, 'NEXT        '); write('A'); write(em)", "")

    def test_streams_that_are_misused(self):
        self.check("verdict(inp); verdict(out)", "FF\n")
        self.check("name(inp, 'AB          '); for i := 1 to 2000 do read(c);"
                   "readpage(p, b); if (c = em) and b then verdict(inp)", "T\n")
        self.check("name(inp, 'DOTEXT      '); read(c); name(inp, 'AB          '); read(c);"
                   "display(c)", "A\n")
        self.check("name(out, 'CONSOLE     '); write(em); for i := 1 to 2000 do write('A');"
                   "verdict(out)", "T\n")
        self.check("name(out, 'NO          '); for i := 1 to 2000 do write('A'); verdict(out)",
                   "There is no file or driver called NO.\nF\n")
        self.check("writearg(inp, param[1]); read(c); verdict(inp)",
                   "A stream must be opened with a name.\nF\n")
        self.check("name(out, 'CATALOG     '); write(em); verdict(out)",
                   "DISK: CATALOG is protected\nF\n")
        self.answers("FILE(PROTECT,DINING,FALSE)")
        self.check("name(out, 'DINING      '); write(em); verdict(out)",
                   "DISK: DINING is code, and cannot be written over\nF\n")

    def test_drivers_that_fail(self):
        self.put_job("BAD", FAIL)
        self.put_job("HUGE", "for i := 1 to 300 do writepage(p, false); param[1].bool := true")
        self.put_job("CHATTY", "for i := 1 to 9 do writearg(out, param[2]); readarg(inp, l[1])")
        failed = "BAD failed at line 3: overflow error\n"
        self.expect(("COPY(BAD,AB)", failed), ("COPY(DOTEXT,BAD)", failed), ("COPY(CHATTY,AB)", ""),
                    ("COPY(AB,CHATTY)", ""),
                    ("COPY(HUGE,AB)", "DISK: the text is too long for the file NEXT\n"),
                    ("COPY(AB,CONSOLE)", "AB\n"))

    def test_a_filter_can_be_a_driver_twice(self):
        counted = "A\n#\nlines       1\nwords       1\ncharacters  2\n"
        self.expect(*[("COPY(WORDS,CONSOLE)\nA\n#", counted)] * 2)

    def test_wild_arguments(self):
        self.check("release(0); release(-2); release(2); get(1, 1, p); open(2, 'AB          ', b);"
                   "put(2, 0, p); put(2, 2, p); open(2, '            ', b); q.operation := input;"
                   "iomove(diskdevice, q); if (q.status = failure) and not b then display('!')",
                   "!\n")

    def test_code_that_is_too_long(self):
        self.put_job("J", "i := 1000;\n" * 1600)
        self.expect(("J", "J failed: its code is too long\n"))

    def test_a_caller_outlives_its_file(self):
        self.check("l[2].tag := idtype; l[2].id := 'DELETE      '; l[3] := l[2];"
                   "l[3].id := 'J           '; run('FILE        ', l, i, r); display('!')", "!\n")

    def test_a_damaged_map_stops_only_the_job(self):
        image = bytearray(self.image.read_bytes())
        for entry, page in [(b"AB          \2\0", 1), (b"WORDS       \3\0", 2)]:
            slot = image.index(entry)
            place = int.from_bytes(image[slot + 14:slot + 16], "little") * 512 + 2 * page
            image[place:place + 2] = (9999).to_bytes(2, "little")
        self.image.write_bytes(image)
        said = self.ti980("boot", self.image,
                          stdin="WORDS\nLIST(AB)\nFILE(DELETE,AB)\nPRIMES(2)\n").stdout
        self.assertIn("WORDS failed: it is not sequential code\n", said)
        self.assertRegex(said, r"Disk error.*\nDISK failed at line \d+: device error\n")
        self.assertRegex(said, r"FILE: the disk is damaged.*\n.*\n    2\n")
        self.assertEqual(self.image.read_bytes(), image)


if __name__ == "__main__":
    main()
