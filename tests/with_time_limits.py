"""As `python -m unittest`, but a test that outlasts its limit ends the run, and shows where it was.

A run that passes prints one line, which starts with TEST_GROUP.
"""
import collections
import faulthandler
import os
import sys
import unittest
import warnings

SECONDS = float(os.environ.get("TEST_TIME_LIMIT", 600))


class Result(unittest.TextTestResult):
    def startTest(self, test):
        # This watchdog needs no signal, and does not wait for Python's lock.
        faulthandler.dump_traceback_later(SECONDS, exit=True)
        super().startTest(test)


class Runner(unittest.TextTestRunner):
    def run(self, test):
        result = Result(self.stream, self.descriptions, self.verbosity if self.verbosity > 1 else 0)
        result.failfast = self.failfast
        with warnings.catch_warnings():
            # The package's own doubts are the product's output, and the tests of them ask for them.
            warnings.filterwarnings("ignore", module="test_", category=UserWarning)
            test(result)
        result.printErrors()
        failed = len(result.failures) + len(result.errors)
        reasons = collections.Counter(reason for _, reason in result.skipped)
        skips = "".join(f"; {count} skipped, as {reason}" for reason, count in reasons.items())
        print(f"{os.environ.get('TEST_GROUP', 'Checks')}: {result.testsRun} tests ran, {failed} failed{skips}")
        if not result.testsRun:
            sys.exit(1)
        return result


if __name__ == "__main__":
    faulthandler.dump_traceback_later(SECONDS, exit=True)
    unittest.main(module=None, testRunner=Runner)
