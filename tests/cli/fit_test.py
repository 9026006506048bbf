import unittest

from support import DATA, ROOT, SMALL, Case, needs_real_data


class Fit(Case):
    @needs_real_data
    def test_real_logs_are_matched_on_fresh_seeds(self):
        for name, flags in [("facebook-wall-hours.csv", ["--time-unit", "hours"]), ("out.radoslaw_email", []),
                            ("CollegeMsg.txt", [])]:
            with self.subTest(name):
                summary = self.summary("fit", "--log", DATA / "logs" / name, *flags)
                fit = summary["fit"]
                self.assertAlmostEqual(fit["volume_ratio"]["value"], 1, delta=0.05)
                self.assertAlmostEqual(fit["spectral_exponent"]["value"], fit["real_spectral_exponent"], delta=0.15)
                self.assertGreaterEqual(fit["hourly_correlation"]["value"], 0.75)
                self.assertGreater(summary["holdout"]["signal_correlation"], 0)
                run = self.summary("run", "--config", "out/fit.toml", "--seed", 77, out="run")
                self.assertAlmostEqual(run["result"]["messages"] / run["log"]["messages"], 1, delta=0.15)

    def test_a_fit_of_format_1_runs(self):
        self.emosim("run", *SMALL, "--out", "made")
        summary = self.summary("run", "--config", ROOT / "tests/stored/fit-1.toml", "--log", "made/messages.csv")
        self.assertEqual(summary["derive"], {"min_messages": 0, "return_after": 6, "smoothing": 1, "reading_rate": 32})
        self.assertEqual((summary["parameters"]["a0"], summary["parameters"]["start"]), (0.25, "stationary"))

    def test_infer_finds_the_writing_strength(self):
        self.emosim("run", *SMALL, "--a0", 0.05, "--seed", 9, "--out", "made")
        found = self.summary("infer", *SMALL, "--observed", "made/messages.csv", "--prior", "a0=0.005:0.5:log",
                             "--generations", 2)["posterior"]["a0"]
        self.assertTrue(0.04 < found["low"] < 0.05 < found["high"] < 0.06, found)

    def test_infer_refuses_observations_shorter_than_its_runs(self):
        self.emosim("run", *SMALL, "--a0", 0.05, "--out", "made")
        done = self.emosim("infer", *SMALL[:4], "--steps", 630, "--observed", "made/messages.csv",
                           "--prior", "a0=0:1", "--out", "out", code=2)
        self.assertIn("but the runs would have 630", done.stderr)


unittest.main()
