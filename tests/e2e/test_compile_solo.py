"""`ti980 compile` against the code that SOLO's compilers have made, and that they make now."""
import re
import struct

import pascal_faults
import pascal_reference
from harness import ORIGINALS, ROOT, SOLO, Case, main, needs_originals, needs_simh

# The page maps of each deck's source and code on solo.rk05.dsk.
DECKS = [(3748, 972), (976, 977), (3753, 980), (3756, 981), (3761, 988), (3766, 1000),
         (3768, 1006), (3779, 1008), (3906, 3782), (1015, 1019), (1020, 1025), (1035, 1047),
         (3457, 514), (3267, 3444), (3913, 3793), (3912, 3797)]


def mapped_file(image, page):
    count, *pages = struct.unpack_from("<256H", image, 512 * page)
    return b"".join(image[512 * n:512 * (n + 1)] for n in pages[:count])


@needs_originals
class Survivors(Case):
    def compile(self, source):
        self.assertEqual(self.ti980("compile", source, "-o", "new").stderr, "")
        return (self.folder / "new").read_bytes()

    def get(self, name):
        self.ti980("disk", "get", SOLO, name, name)
        return self.folder / name

    def test_the_forty_programs(self):
        kinds = dict(re.findall(r"^(\w+) +(\w+)", self.ti980("disk", "ls", SOLO).stdout, re.M))
        pairs = [(name + ending, name) for name, kind in kinds.items() if kind.endswith("CODE")
                 for ending in ("TEXT", "TXT", "TX") if name + ending in kinds]
        self.assertEqual(len(pairs), 40)
        for source, code in pairs:
            self.assertEqual(self.compile(self.get(source)), self.get(code).read_bytes(), code)
            self.ti980("decode", code)

    def test_the_sixteen_decks(self):
        image = (ORIGINALS / "solo.rk05.dsk").read_bytes()
        for source, code in DECKS:
            ours = self.compile(self.write("deck", mapped_file(image, source)))
            self.assertEqual(ours, mapped_file(image, code)[:len(ours)], source)

    def test_the_standard_prefix_is_solo_s(self):
        prefix = self.get("PREFIX").read_text()
        for name in ("DOTEXT", "FILETEXT", "EDITTEXT", "BACKUPTEXT", "TAPETEXT"):
            text = self.get(name).read_text()
            end = text.index("PROGRAM P(")
            bare = "(NUMBER)" + "\n" * text.count("\n", 0, end) + text[end:]
            self.assertEqual(self.compile(self.write("bare", bare)), self.compile(name), name)
        # Every routine, with a variable of each parameter's type, and every constant.
        variables, calls = [], []
        for keyword, name, groups in re.findall(r"(PROCEDURE|FUNCTION) (\w+)\s*(\(.*?\))?", prefix,
                                                re.S):
            types = re.findall(r"(\w+)[;)]", groups)
            variables += [f"V{of}: {of};" for of in types]
            call = name + (f"({', '.join('V' + of for of in types)})" if types else "")
            calls.append(call if keyword == "PROCEDURE" else f"IF {call} = {call} THEN")
        self.assertEqual(len(calls), 23)
        for values in re.findall(r"=\s*\(([\w\s,]+)\)", prefix) + ["NL, FF, CR, EM"]:
            calls.append(f"IF (.{' '.join(values.split())}.) = (..) THEN")
        blank = "\n" * prefix.count("\n")
        block = f"VAR {' '.join(sorted(set(variables)))} BEGIN {'; '.join(calls)} END."
        self.assertEqual(self.compile(self.write("ours", "(NUMBER)" + blank + block)),
                         self.compile(self.write("theirs", prefix + block)))


@needs_originals
@needs_simh
class Compilers(Case):
    def assert_agreement(self, programs):
        results = list(pascal_reference.compare(programs))
        for (text, _), (theirs, ours, messages) in zip(programs, results):
            self.assertEqual(ours, theirs, text + messages)
        return [theirs is not None for theirs, _, _ in results]

    def test_valid_programs(self):
        programs = [((ROOT / "tests/pascal" / name).read_text(), name == "concurrent.pas")
                    for name in ("sequential.pas", "concurrent.pas")]
        programs += pascal_reference.programs_of("valid", 0, 4)
        self.assertTrue(all(self.assert_agreement(programs)))

    def test_mutants(self):
        self.assert_agreement(pascal_reference.programs_of("mutants", 0, 4))

    def test_a_sample_of_the_faults(self):
        self.assertFalse(any(self.assert_agreement(
            pascal_faults.programs(pascal_faults.REFUSED_BY_BOTH[::20]))))

    def test_the_faults_that_solo_misses(self):
        self.assertTrue(all(pascal_reference.compile_in_solo(
            pascal_faults.programs(pascal_faults.REFUSED_HERE_ONLY))))


if __name__ == "__main__":
    main()
