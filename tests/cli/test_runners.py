"""The runners of the C tests notice each way in which a test can fail."""
from harness import BUILD, SANITIZED, Case


class Runners(Case):
    def outcome(self, program, name, **environment):
        self.environment.pop("REQUIRE_CRITERION", None)
        return self.call(BUILD / program, "--filter", f"canary/{name}", code=None, env=environment)

    def test_fail_a_test_that_fails_in_any_way(self):
        for program in ("canaries", "canaries-stand-in"):
            self.assertIn("1 tests passed, 0 failed", self.outcome(program, "passes").stdout)
            self.assertEqual(self.outcome(program, "passes").returncode, 0)
            for name in ["asserts_what_is_false", "asserts_on_another_thread", "absent"] + ["leaks"] * SANITIZED:
                self.assertEqual(self.outcome(program, name).returncode, 1, f"{program}: {name}")
            self.assertEqual(self.outcome(program, "hangs", TEST_TIME_LIMIT="1").returncode, 1, program)

    def test_the_stand_in_says_what_it_is_and_can_be_ruled_out(self):
        self.assertIn("stand-in", self.outcome("canaries-stand-in", "passes").stdout)
        self.assertEqual(self.outcome("canaries-stand-in", "passes", REQUIRE_CRITERION="1").returncode, 1)
