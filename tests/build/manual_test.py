"""Runs each command of the README and the tutorial, in order, as a newcomer would."""
import glob
import json
import os
import re
import unittest

from support import ROOT, SHARED_OBJECTS, Case, read, write


class Manual(Case):
    def test_every_command_runs(self):
        # The sources are linked, so that what the commands write stays in the test's folder.
        for entry in ROOT.iterdir():
            if entry.name not in ("build", "results"):
                os.symlink(entry, entry.name)
        pages = read(ROOT / "README.md") + read(ROOT / "docs/tutorial.md")
        commands = "".join(re.findall(r"(?s)```sh\n(.*?)```", pages)).replace("\\\n", "").splitlines()
        self.assertGreater(len(commands), 10)
        cache = self.call("ccache", "--get-config", "cache_dir").stdout.strip()
        write("quick.cmake", f"""if(CMAKE_SOURCE_DIR MATCHES "examples/lab$")
set(CMAKE_CXX_FLAGS_RELEASE -Og CACHE STRING "Quick to build, and as the consumers' test has it")
{SHARED_OBJECTS}
endif()""")
        env = {**os.environ, "HOME": os.getcwd(), "CCACHE_DIR": cache,
               "CMAKE_TOOLCHAIN_FILE": os.path.abspath("quick.cmake")}
        for command in commands:
            if command.startswith("tests/run.sh"):
                self.assertIn("\ntests/run.sh\n", read(ROOT / ".ci/run"))  # Which has run it already.
                continue
            with self.subTest(command):
                self.call("bash", "-c", command, env=env)
        first = json.loads(read(sorted(glob.glob("results/run-*/summary.json"))[0]))
        self.assertGreater(first["control"]["mean_valence"]["difference"]["low"], 0)
        self.assertRegex(first["findings"][0], "^Interaction raises")
        self.assertNotIn("warnings", first)


unittest.main()
