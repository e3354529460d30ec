"""The library's statuses, as exceptions."""

from . import _declarations as c


class Error(Exception):
    """The base of the package's exceptions. A callback's own exception passes through as it is."""


class ArgumentError(Error, ValueError):
    """An argument breaks a rule."""


class OutOfMemoryError(Error, MemoryError):
    """An allocation failed, or would exceed the machine's memory."""


class CallbackError(Error, RuntimeError):
    """A callback that was not written in Python failed."""


class NumericError(Error, ArithmeticError):
    """A NaN or an infinity appeared."""


class UnavailableError(Error, RuntimeError):
    """The operator or the solver does not offer what was asked for."""


class BusyError(Error, RuntimeError):
    """The solver is running."""


class AssumptionError(Error, ValueError):
    """An adjoint, a constant or monotonicity is not as claimed."""


class InternalError(Error, RuntimeError):
    """A fault of the library or the system."""


class OutsideDomain(Error):
    """What a callback raises for an input outside its domain.

    That is no failure: the solver does without the point, or shortens its step.
    """


BY_STATUS: dict[int, type[Error]] = {
    c.RSV_ERROR_ARGUMENT: ArgumentError,
    c.RSV_ERROR_MEMORY: OutOfMemoryError,
    c.RSV_ERROR_CALLBACK: CallbackError,
    c.RSV_ERROR_NUMERIC: NumericError,
    c.RSV_ERROR_UNAVAILABLE: UnavailableError,
    c.RSV_ERROR_BUSY: BusyError,
    c.RSV_ERROR_ASSUMPTION: AssumptionError,
    c.RSV_ERROR_INTERNAL: InternalError,
}
