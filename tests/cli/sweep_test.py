import os
import pathlib
import shutil
import time
import unittest

import pandas as pd

from support import EMOSIM, ROOT, SMALL, Case, read

SWEEP = ["sweep", "--vary", "a0=0.01,0.1", "--vary", "q=0,0.4", "--replicates", 15,
         "--agents", 1000, "--active-share", 0.2, "--steps", 1500]


def runs(folder):
    return pd.read_csv(f"{folder}/runs.csv", dtype=str).drop(columns="seconds").to_csv()


def journal(folder):
    return "".join(map(read, pathlib.Path(folder).glob("*.journal")))


class Sweep(Case):
    def test_threads_ranks_shards_and_a_kill_change_nothing(self):
        self.emosim(*SWEEP, "--out", "one", "--threads", 1)
        self.emosim(*SWEEP, "--out", "two", "--threads", 2)
        self.call("mpirun", *(["--allow-run-as-root"] if os.geteuid() == 0 else []), "--oversubscribe",
                  "--mca", "btl", "self,vader", "-n", 3, EMOSIM, *SWEEP, "--out", "ranks")
        self.assertEqual(len(list(pathlib.Path("ranks").glob("shard-?-of-3.journal"))), 3)

        self.emosim(*SWEEP, "--out", "shards", "--shard", "1/2")
        self.assertIn("only 30 of 60", self.emosim("sweep", "--merge", "--out", "shards", code=2).stderr)
        self.emosim(*SWEEP, "--out", "shards", "--shard", "2/2")
        self.emosim("sweep", "--merge", "--out", "shards")

        process = self.start(*SWEEP, "--out", "killed", "--threads", 1)
        while process.poll() is None and journal("killed").count("\n") < 3:
            time.sleep(0.002)
        process.kill()
        self.assertEqual(process.wait(), -9)
        left = 60 - journal("killed").count("\n")
        self.assertIn(f"Did {left} of", self.emosim(*SWEEP, "--out", "killed").stderr)
        self.assertEqual(journal("killed").count("\n"), 60)

        for folder in ("two", "ranks", "shards", "killed"):
            self.assertEqual(runs(folder), runs("one"), folder)
        for change in (["--seed", 2], ["--community-seed", 2]):
            self.assertIn("other settings", self.emosim(*SWEEP, *change, "--out", "one", code=2).stderr)

    def test_a_row_can_be_run_alone(self):
        summary = self.summary("sweep", *SMALL, "--vary", "a0=0.01:1:log", "--vary", "q=0:1", "--samples", 8, "--sobol",
                               "--report")
        self.assertNotIn("warnings", summary)
        self.assertIn("<svg", read("out/by-a0.svg"))
        self.assertEqual(len(pd.read_csv("out/sobol.csv")), 6)
        row = pd.read_csv("out/runs.csv", dtype=str).iloc[17]
        alone = self.summary("run", *SMALL, "--a0", row.a0, "--q", row.q, "--seed", row.seed, out="alone")
        self.assertEqual(alone["result"]["mean_valence"], float(row.mean_valence))

    def test_a_folder_of_format_1_resumes(self):
        shutil.copytree(ROOT / "tests/stored/sweep-1", "out")
        stored = [line.split("\t") for line in journal("out").splitlines()]
        done = self.emosim("sweep", *SMALL, "--vary", "q=0,0.4", "--replicates", 2, "--reset", "ashamed",
                           "--out", "out")
        self.assertIn("Did 2 of the sweep's 4", done.stderr)
        self.assertEqual(list(pd.read_csv("out/runs.csv", dtype=str).seconds[::2]), [line[-1] for line in stored])


unittest.main()
