import unittest

import pandas as pd

from support import DATA, Case, needs_real_data, read


class Paper(Case):
    def test_writes_every_claim_and_figure(self):
        summary = self.summary("paper", "--agents", 100, "--steps", 2016, "--replicates", 3)
        claims = pd.read_csv("out/claims.csv")
        self.assertEqual(list(claims), ["claim", "paper", "ours", "low", "high", "verdict"])
        self.assertEqual(set(claims.verdict), {"holds", "differs", "inconclusive"})
        self.assertEqual(claims.claim.str.contains("synthetic").sum(), 10 + 2 * 18)
        self.assertTrue(pd.read_csv("out/firmness.csv").firmness.dropna().between(0, 1).all())
        self.assertEqual(read("out/report.html").count("<figure id"), 40)
        # A week of 100 agents makes some 2,000 activations in the quiet community and 80,000 in the busy one,
        # and about one in a hundred writes.
        (warning,) = summary["warnings"]
        self.assertIn('the "quiet" runs write only', warning)

    @needs_real_data
    def test_a_log_with_text_settles_the_claims_about_real_messages(self):
        self.emosim("paper", "--log", DATA / "logs/stackexchange-with-text.csv", "--steps", 2016, "--replicates", 2,
                    "--lexicon", DATA / "text/GlasgowNorms.csv", "--out", "out")
        claims = pd.read_csv("out/claims.csv").set_index("claim")
        self.assertAlmostEqual(claims.ours["real messages: φ of N_c(t)"], 0.47, delta=0.005)
        self.assertEqual(claims.verdict["real messages: share of texts with a score"], "holds")
        self.assertIn("<svg", read("out/circumplex-real.svg"))


unittest.main()
