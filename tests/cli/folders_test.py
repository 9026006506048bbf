"""No command loses a file: not an input, not a stranger's, not another command's."""
import os
import pathlib
import shutil
import time
import unittest

import pandas

from support import ROOT, SMALL, Case, read, write

SWEEP = ["sweep", *SMALL, "--vary", "q=0,0.4"]
ENDLESS = ["--steps", 10**8, "--repeat-signal"]


def contents(folder):
    return {path: path.read_bytes() for path in pathlib.Path(folder).rglob("*") if path.is_file()}


def wait_for(process, pattern):
    while process.poll() is None and not list(pathlib.Path().glob(pattern)):
        time.sleep(0.005)


class Folders(Case):
    def expect_refusal(self, *command, naming, **options):
        before = contents(".")
        said = self.emosim(*command, code=2, **options).stderr
        self.assertIn(naming, said)
        self.assertIn("another --out", said)
        self.assertTrue(contents(".") == before)

    def test_force_replaces_no_input(self):
        self.emosim("run", *SMALL, "--out", "r1")
        shutil.copy("r1/messages.csv", ".")
        os.symlink("r1/messages.csv", "link.csv")
        self.expect_refusal("run", "--log", "messages.csv", "--out", ".", "--force", naming="messages.csv is an input")
        for command in (["analyze", "--log", "r1/messages.csv"], ["analyze", "--log", "link.csv"],
                        ["analyze", "--log", "r1"], ["sweep", "--vary", "q=0,1", "--log", "r1/messages.csv"]):
            self.expect_refusal(*command, "--out", "r1", "--force", naming=" is an input")
        with open("r1/messages.csv") as log:
            self.expect_refusal("analyze", "--log", "-", "--out", "r1/", "--force", naming="messages.csv", stdin=log)
        self.emosim("fit", "--log", "messages.csv", "--replicates", 2, "--out", "fit")
        self.expect_refusal("run", "--config", "fit/fit.toml", "--out", "fit", "--force", naming="fit.toml is an input")

    def test_force_replaces_only_what_emosim_wrote(self):
        self.emosim("run", *SMALL, "--trace", 3, "--out", "out")
        write("out/notes.txt", "mine")
        self.emosim("run", *SMALL, "--out", "out", "--force")
        self.assertEqual(read("out/notes.txt"), "mine")
        self.assertFalse(os.path.exists("out/trajectories.csv"))
        write("out/cascades.csv", "mine")
        self.expect_refusal("run", *SMALL, "--cascades", "--out", "out", "--force", naming="cascades.csv is not among")
        shutil.copy("out/messages.csv", "log.csv")
        self.emosim("run", "--log", "log.csv", "--out", ".", "--force")
        self.assertEqual(read("log.csv"), read("out/messages.csv"))

    def test_a_twin_runs_wherever_it_is_and_without_its_log(self):
        write("log.csv", self.emosim("convert", "--log", ROOT / "examples/synthetic-chat.log").stdout)
        pandas.read_csv("log.csv", dtype=str).to_csv("log.csv", sep=";", index=False)
        self.emosim("fit", "--model", "conversing", "--log", "log.csv", "--delimiter", ";", "--report", "--out", "tw")
        self.assertIn("judged on 10 fresh seeds", read("tw/report.html"))
        self.expect_refusal("run", "--config", "tw/fit.toml", "--out", "tw", "--force", naming="is an input")
        self.emosim("run", "--config", "tw/fit.toml", "--out", "beside")
        os.renames("tw", "elsewhere/moved")
        os.remove("log.csv")
        said = self.emosim("run", "--config", "elsewhere/moved/fit.toml", "--report", "--out", "alone").stderr
        self.assertIn("log.csv is gone", said)
        self.assertGreater(len(read("alone/messages.csv")), 10_000)
        self.assertEqual(read("alone/messages.csv"), read("beside/messages.csv"))

    def test_a_second_command_is_refused_and_a_killed_one_leaves_no_lock(self):
        for first, sign in ((["run", *ENDLESS], ".partial-*/messages.csv"), (["sweep", *ENDLESS], "*.journal")):
            process = self.start(*first, "--out", first[0])
            wait_for(process, f"{first[0]}/{sign}")
            for second in (["run", *SMALL, "--force"], [*SWEEP, "--force"], [*SWEEP, "--shard", "0/2"], ["figures"]):
                self.assertIn(f"{first[0]}: another command is writing",
                              self.emosim(*second, "--out", first[0], code=2).stderr)
            process.kill()
            process.wait()
        self.emosim("run", *SMALL, "--out", "run")
        self.assertEqual(list(pathlib.Path("run").glob(".partial-*")), [])
        self.emosim(*SWEEP, "--out", "sweep", "--force")

    def test_shards_share_a_folder_and_keep_others_out(self):
        shard = ["sweep", *ENDLESS, "--vary", "q=0,0.4", "--out", "out", "--shard"]
        processes = [self.start(*shard, "0/2"), self.start(*shard, "1/2")]
        for number, process in enumerate(processes):
            wait_for(process, f"out/shard-{number}-of-2.journal")
        self.assertIn("another command", self.emosim(*SWEEP, "--out", "out", "--force", code=2).stderr)
        self.assertEqual([process.poll() for process in processes], [None, None])

    def test_a_slow_checkpoint_is_finished_after_a_signal(self):
        run = ["run", "--agents", 2000, "--repeat-signal", "--checkpoint", "saved", "--out", "out"]
        process = self.start(*run, "--steps", 10**8)
        wait_for(process, "saved")
        time.sleep(0.2)
        os.mkfifo("saved.partial")  # It takes the checkpoint only as fast as it is read.
        process.terminate()
        with open("saved.partial", "rb") as pipe:
            time.sleep(3)
            self.assertIsNone(process.poll())
            saved = pipe.read()
        self.assertEqual(process.wait(), 1)
        os.remove("saved")
        pathlib.Path("saved").write_bytes(saved)
        self.assertIn("already; raise --steps", self.emosim(*run, "--steps", 1, "--resume", code=2).stderr)


unittest.main()
