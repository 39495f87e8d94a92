class EcosweepError(Exception):
    """The engine failed. The message is its own."""


class StudyError(EcosweepError, ValueError):
    """The study or the folder will not do. The message says where, and what would."""


class EcosweepWarning(UserWarning):
    """Something about a run or a result deserves a look."""
