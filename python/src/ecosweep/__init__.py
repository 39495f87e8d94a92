"""Runs ecosweep's studies, and reads their results as pandas DataFrames."""

from ecosweep._errors import EcosweepError, EcosweepWarning, StudyError
from ecosweep._result import Result, read
from ecosweep._run import run

__all__ = ["EcosweepError", "EcosweepWarning", "Result", "StudyError", "read", "run"]
