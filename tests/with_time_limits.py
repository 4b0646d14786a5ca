"""As `python -m unittest`, but a test that outlasts its limit ends the run, and shows where it was."""
import faulthandler
import os
import unittest

SECONDS = float(os.environ.get("TEST_TIME_LIMIT", 600))


class Result(unittest.TextTestResult):
    def startTest(self, test):
        # This watchdog needs no signal, and does not wait for Python's lock.
        faulthandler.dump_traceback_later(SECONDS, exit=True)
        super().startTest(test)


class Runner(unittest.TextTestRunner):
    resultclass = Result


if __name__ == "__main__":
    faulthandler.dump_traceback_later(SECONDS, exit=True)
    unittest.main(module=None, testRunner=Runner)
