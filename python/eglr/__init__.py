"""Exact Effective Grading refinement of LR B-splines, with verdicts and a solver's tools."""

from ._core import AlgorithmError, Error, InputError, LimitError
from .analysis import Field, Fit, Quadrature, dorfler, fit
from .campaigns import Campaign, Finding, campaign
from .refinement import Refinement, refine
from .space import Function, Space, parse, parse_patches, read, read_patches
from .verdicts import Report, Verdict, Witness, check

__all__ = [
    "AlgorithmError", "Campaign", "Error", "Field", "Finding", "Fit", "Function", "InputError",
    "LimitError", "Quadrature", "Refinement", "Report", "Space", "Verdict", "Witness", "campaign",
    "check", "dorfler", "fit", "parse", "parse_patches", "read", "read_patches", "refine",
]
