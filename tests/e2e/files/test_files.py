"""What the programs do to a user's files: those that they edit, and those that they write."""
import errno
import os
import shutil
import signal
import subprocess
import unittest

from support import LANETRACE, LTYACC, Case
from terminal import ScreenCase

DANGLING_ELSE = "%token IF ELSE X\n%%\ns: IF s\n | IF s ELSE s\n | X\n ;\n"
MIXED = "%token IF ELSE X\r\n%%\ns: IF s\r\n | IF s ELSE s\n | X\r\n ;\n"
APPLY = ("-c", "fix 1 1", "-c", "yes")


# Preloaded, it makes the Nth rename fail, or raises a signal just before it. Every sync fails.
FAULTS = """#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
int rename(const char *from, const char *to) {
    static int count;
    if (++count == atoi(getenv("AT"))) {
        if (getenv("SIGNAL"))
            kill(getpid(), atoi(getenv("SIGNAL")));
        else
            return errno = atoi(getenv("ERRNO")), -1;
    }
    return renameat(AT_FDCWD, from, AT_FDCWD, to);
}
int fsync(int descriptor) { return errno = EIO, -1; }
"""
NOBODY = 65534


class Outputs(Case):
    def setUp(self):
        super().setUp()
        self.write("g.y", "%token NUM\n%%\nsum: NUM | sum '+' NUM ;\n")

    def files(self):
        return {path.name: (path.read_bytes(), path.stat().st_ino, path.stat().st_mtime_ns)
                for path in self.folder.iterdir() if path.is_file()}

    def faults(self, **settings):
        self.call("cc", "-shared", "-fPIC", "-o", "faults.so", self.write("faults.c", FAULTS))
        return {"LD_PRELOAD": "./faults.so", "ASAN_OPTIONS": "verify_asan_link_order=0:exitcode=99",
                **{name: str(int(value)) for name, value in settings.items()}}

    def assert_has_parser(self, name):
        self.assertIn("yyparse", (self.folder / name).read_text())

    def test_a_descriptor_is_written_where_it_stands(self):
        os.symlink("/dev/stdout", self.folder / "link.json")
        json = self.lanetrace("export", "--format", "json", "g.y").stdout
        for name in "/dev/stdout", "/dev/fd/1", "/proc/self/fd/3", "link.json":
            self.call("sh", "-c", '{ echo a; "$@" 3>&1; echo z; } > log', "sh", LANETRACE, "export",
                      "--format", "json", "-o", name, "g.y")
            self.assertEqual((self.folder / "log").read_text(), f"a\n{json}z\n")
        self.assertIn("Bad file descriptor", self.ltyacc("-o", "/dev/fd/77", "g.y", status=1).stderr)

    def test_a_hard_link_gets_the_new_text_and_nothing_of_the_old(self):
        os.link(self.write("g.c", "old " * 100000), self.folder / "link.c")
        self.ltyacc("-o", "g.c", "g.y")
        self.assert_has_parser("link.c")
        self.assertNotIn("old old", (self.folder / "link.c").read_text())

    def test_permissions_and_attributes_stay(self):
        path = self.write("g.c", "old")
        path.chmod(0o741)
        self.ltyacc("-o", "g.c", "g.y")
        self.assertEqual(path.stat().st_mode & 0o777, 0o741)
        try:
            os.setxattr(path, "user.note", b"mine")
        except OSError:
            self.skipTest("the file system has no attributes")
        self.ltyacc("-o", "g.c", "g.y")
        self.assertEqual(os.getxattr(path, "user.note"), b"mine")

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a file away")
    def test_the_owner_stays(self):
        shutil.copy(LTYACC, self.folder)
        self.folder.chmod(0o777)
        for owner, writer in (NOBODY, 0), (0, NOBODY):
            path = self.write("g.c", "old")
            os.chown(path, owner, owner)
            path.chmod(0o666)
            self.call("./ltyacc", "-o", "g.c", "g.y", user=writer, group=writer)
            self.assert_has_parser("g.c")
            self.assertEqual((path.stat().st_uid, path.stat().st_gid), (owner, owner))

    def test_in_a_read_only_folder(self):
        shutil.copy(LTYACC, self.folder)
        self.write("g.c", "old").chmod(0o666)
        self.folder.chmod(0o555)
        self.addCleanup(self.folder.chmod, 0o700)
        user = {"user": NOBODY} if os.geteuid() == 0 else {}
        refused = self.call("./ltyacc", "-d", "-o", "g.c", "g.y", status=1, **user)
        self.assertIn("cannot write g.h: Permission denied", refused.stderr)
        self.assertEqual((self.folder / "g.c").read_text(), "old")
        self.call("./ltyacc", "-o", "g.c", "g.y", **user)
        self.assert_has_parser("g.c")

    def test_a_late_failure_takes_back_every_output(self):
        os.link(self.write("g.c", "in place"), self.folder / "link.c")
        self.write("g.h", "replaced")
        self.write("g.gv", "replaced last")
        for rename in 1, 2, 3:
            env = self.faults(AT=rename, ERRNO=errno.EIO)
            before = self.files()
            failed = self.ltyacc("-dv", "--graph", "-o", "g.c", "g.y", env=env, status=1)
            self.assertIn("Input/output error", failed.stderr)
            self.assertEqual(self.files(), before)

    def test_a_failed_write_in_place_is_taken_back(self):
        for old in "short", "long" * 50000:
            link = self.folder / f"{len(old)}.c"
            os.link(self.write("g.c", old), link)
            before = self.files()
            failed = self.call("sh", "-c", 'ulimit -f 2; exec "$@"', "sh", LTYACC, "-o", "g.c", "g.y", status=1)
            self.assertEqual(failed.stderr, "ltyacc: error: cannot write g.c: File too large\n")
            self.assertEqual(self.files(), before)

    def test_a_stream_that_fails_leaves_the_files_alone(self):
        self.write("g.c", "old")
        before = self.files()
        self.ltyacc("--header=/dev/full", "-o", "g.c", "g.y", status=1)
        self.assertEqual(self.files(), before)

    def test_a_grammar_is_replaced_only_by_a_draft_that_is_on_disk(self):
        env = self.faults(AT=0)
        self.write("g.y", DANGLING_ELSE)
        before = self.files()
        for command in ["fix", "--write"], APPLY:
            self.assertIn("Input/output error", self.lanetrace(*command, "g.y", env=env, status=2).stderr)
            self.assertEqual(self.files(), before)

    def test_a_mount_point_is_written_in_place(self):
        inode = self.write("g.c", "old").stat().st_ino
        self.ltyacc("-o", "g.c", "g.y", env=self.faults(AT=1, ERRNO=errno.EBUSY))
        self.assert_has_parser("g.c")
        self.assertEqual(self.files()["g.c"][1], inode)

    def test_a_signal_waits_until_all_is_written(self):
        for number in signal.SIGTERM, signal.SIGUSR1:
            self.write("g.c", "old")
            self.write("g.h", "old")
            env = self.faults(AT=2, SIGNAL=number)
            names = set(self.files())
            self.ltyacc("-d", "-o", "g.c", "g.y", env=env, status=-number)
            self.assert_has_parser("g.c")
            self.assert_has_parser("g.h")
            self.assertEqual(set(self.files()), names)
        self.lanetrace("-c", "export g.json", "g.y", env={**env, "AT": "1"}, status=-number)
        self.assertEqual(set(self.files()), names | {"g.json"})

    def test_a_signal_ends_the_wait_for_a_pipe(self):
        self.write("g.y", "%token " + " ".join(f"TOKEN_{n}" for n in range(5000)) + "\n%%\ns: ;")
        os.mkfifo(self.folder / "g.h")
        with subprocess.Popen([LTYACC, "-d", "-o", "g.c", "g.y"], cwd=self.folder,
                              stderr=subprocess.DEVNULL) as ltyacc, open(self.folder / "g.h") as pipe:
            pipe.buffer.read(1)  # the header is longer than a pipe holds
            ltyacc.terminate()
            self.assertEqual(ltyacc.wait(180), -signal.SIGTERM)
        self.assertEqual(set(self.files()), {"g.y"})


class Edits(Case):
    def test_a_fix_keeps_the_bytes_of_other_lines(self):
        for before in (MIXED.encode(), DANGLING_ELSE.replace("\n", "\r").encode()):
            path = self.write("g.y", before)
            self.lanetrace(*APPLY, path)
            after = path.read_bytes().splitlines(True)
            self.assertGreater(len(after), len(before.splitlines()))
            self.assertEqual([line for line in after if line in before.splitlines(True)],
                             before.splitlines(True))
            self.lanetrace("check", path)

    def test_undo_brings_back_the_bytes(self):
        # The fix removes a line whose end no neighbour shares.
        twice = "%token X\n%%\ns: X\n | X X\n | X\r\n ;\n"
        for text in (MIXED, twice, MIXED + "\x1a"):
            for encoding in ("utf-8", "utf-8-sig", "utf-16"):
                path = self.write("g.y", text.encode(encoding))
                self.assertIn("Undone", self.lanetrace(*APPLY, "-c", "undo", path).stdout)
                self.assertEqual(path.read_bytes(), text.encode(encoding))


class EditsOnScreen(ScreenCase):
    def test_undo_keeps_line_ends_that_the_user_has_converted_since(self):
        path = self.write("g.y", DANGLING_ELSE)
        terminal = self.open(path)
        terminal.wait_for("ambiguous")
        terminal.command("fix 1 1")
        terminal.wait_for("+ %")
        terminal.command("yes")
        terminal.wait_for("Applied")
        self.write("new.y", path.read_bytes().replace(b"\n", b"\r\n")).replace(path)
        terminal.command("undo")
        terminal.wait_for("Undone")
        self.assertEqual(path.read_bytes(), DANGLING_ELSE.replace("\n", "\r\n").encode())
        self.quit(terminal)
