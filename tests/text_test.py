"""Files as people save them, and names of any bytes in each kind of output."""
import random
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import PATIENCE, STALSAT

SCRIPT = """; café
(declare-const |é| Real)
(assert (= |é| -5)) ; ¬
(check-sat) (get-value (|é|))
  (get-value (y))"""

NAMES = [b"a b", b"", b'say "', b"back\\l \\N\\ ", b"two\nlines", b"\x01\x1b[0m\x7f", b"caf\xe9",
         "é\U0001d465".encode(), b"\xed\xa0\x80\xc0\xaf\xf4\x90\x80\x80", b"&lt;<b>{", b"let",
         b"assert", b"-5", b"7up", b"#x0", b":key", b";(", b"?0", "é".encode() * 20000]


def run(script, *options):
    return subprocess.run([STALSAT, *options], input=script, capture_output=True,
                          timeout=PATIENCE, check=False)


def declarations(names):
    return b"".join(b"(declare-const |%s| Real)\n" % name for name in names)


def diamonds(names):
    """The names rise along a chain of diamonds, and yet the last is below the first."""
    script = declarations(names)
    for i, (low, high) in enumerate(zip(names, names[1:])):
        sides = [b"up%d" % i, b"down%d" % i]
        script += declarations(sides) + b"(assert (or %s))\n" % b" ".join(
            b"(< |%s| %s |%s|)" % (low, side, high) for side in sides)
    return script + b"(assert (< |%s| |%s|)) (check-sat)" % (names[-1], names[0])


class Text(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.file = Path(folder.name) / "script.smt2"

    def test_every_encoding_and_line_end_gives_the_same_replies(self):
        for encoding in "utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be", "latin-1":
            name = "é".encode("latin-1" if encoding == "latin-1" else "utf-8")
            for mark in [""] if encoding == "latin-1" else ["", "\ufeff"]:
                for line_end in "\n", "\r\n", "\r":
                    script = (mark + SCRIPT.replace("\n", line_end)).encode(encoding)
                    self.file.write_bytes(script)
                    for source, done in (b"<stdin>", run(script)), \
                                        (bytes(self.file), run(b"", self.file)):
                        self.assertEqual(done.stdout, b"sat\n((|%s| (- 5.0)))\n(error \"%s:5:15: "
                                         b"unknown constant 'y'\")\n" % (name, source), script)

    def test_wide_characters_survive_the_ends_of_the_buffer(self):
        text = "".join(random.Random(1).choices("aé€\U0001d465", k=200000))
        for encoding in "utf-16", "utf-16-be", "utf-32":
            self.assertEqual(run(f'(echo "{text}")'.encode(encoding)).stdout.decode(),
                             f'"{text}"\n')

    def test_joined_files_keep_their_marks(self):
        for encoding in "utf-8-sig", "utf-16":
            script = "(assert false)".encode(encoding) + "(check-sat)".encode(encoding)
            self.assertEqual(run(script).stdout, b"unsat\n")

    def test_broken_utf16_is_named_where_it_breaks(self):
        for rest in b"(", b"\x00\xdc(\0", b"\x00\xd8":
            self.file.write_bytes("(check-sat)\n".encode("utf-16-le") + rest)
            done = run(b"", self.file)
            self.assertRegex(done.stdout, rb'^sat\n\(error "\S+:2:1: .*UTF-16.*"\)\n$')
            self.assertEqual(done.returncode, 1)

    def test_a_model_and_a_core_give_each_name_back(self):
        values = b"".join(b"(assert (= |%s| %d))" % (name, i) for i, name in enumerate(NAMES))
        model = run(declarations(NAMES) + values + b"(check-sat) (get-model)").stdout
        script = model[len(b"sat\n("):-len(b")\n")] + values + b"(check-sat)"
        self.assertEqual(run(script).stdout, b"sat\n")
        z3 = subprocess.run(["z3", "-in"], input=script, capture_output=True, check=False)
        self.assertEqual(z3.stdout, b"sat\n")
        for name in NAMES:
            core = run(b"(assert (! false :named |%s|)) (check-sat) (get-unsat-core)" % name,
                       "--produce-unsat-cores").stdout
            self.assertEqual(core, b"unsat\n(%s)\n" % (name if name == b"?0" else b"|%s|" % name))

    def test_lemmas_in_odd_names_can_be_read_back(self):
        self.assertEqual(run(diamonds(NAMES), f"--lemmas={self.file}").stdout, b"unsat\n")
        for solver in STALSAT, "z3":
            answers = subprocess.run([solver, self.file], capture_output=True, check=False).stdout
            self.assertEqual(set(answers.splitlines()), {b"unsat"}, solver)

    def test_an_error_is_one_string_of_printable_utf8(self):
        for name in NAMES:
            for shift in b"", b"x":
                error = run(b"(assert |%s%s|)" % (shift, name)).stdout.decode()
                self.assertRegex(error, r'^\(error "([^"\x00-\x1f\x7f]|"")*"\)\n$')

    def test_explanations_show_odd_names_in_printable_utf8(self):
        text = run(diamonds(NAMES), "--explain").stderr.decode()
        self.assertNotRegex(text, r"[\x00-\x09\x0b-\x1f\x7f]")
        for shown in "||", r"|caf\xE9|", "|two lines|", "|let|", "|é\U0001d465|":
            self.assertIn(shown, text)

    def test_the_graph_holds_the_lines_of_the_text(self):
        text = run(diamonds(NAMES), "--explain").stderr.decode()
        graph = run(diamonds(NAMES), "--explain=dot").stderr
        labels = ""
        for line in graph.decode().split("\n")[2:-2]:
            statement = re.fullmatch(
                r'  n\d+ (?:-> n\d+|\[[^"]*"((?:[^"\\]+|\\["\\l])*)"\]);', line)
            self.assertTrue(statement, line[:200])
            labels += re.sub(r'\\l|\\(.)|(&)amp;', r"\1\2", statement[1] or "")
        self.assertEqual("".join(labels.split()), "".join(text.split()))
        if shutil.which("dot"):
            drawn = subprocess.run(["dot", "-Tcanon"], input=graph, capture_output=True,
                                   check=False)
            self.assertEqual((drawn.returncode, drawn.stderr), (0, b""))

    def test_a_quote_in_the_name_of_a_file_is_doubled(self):
        path = self.file.with_name('a"b')
        written = b'"%s"' % bytes(path).replace(b'"', b'""')
        self.assertEqual(run(b"(set-option :lemmas %s) (get-option :lemmas)" % written).stdout,
                         written + b"\n")
        self.assertTrue(path.exists())


if __name__ == "__main__":
    unittest.main()
