import json
import runpy

import numpy as np
import pytest

import eglr
from support import EXAMPLES, refined


def test_a_failure_is_false():
    report = eglr.check(refined(6, strategy="minimum-span"))
    assert not report and not report.verdicts["n2s"] and report.verdicts["basis"]
    assert eglr.check(refined()) and eglr.Verdict(None, None)
    result = eglr.campaign(eglr.check, strategy="minimum-span", cases=3)
    assert not result and not eglr.check(result.finding.space)
    assert eglr.campaign(eglr.check, cases=1, boxes=20)


def test_a_campaign_shrinks_what_breaks_a_conjecture():
    finding = eglr.campaign(lambda space: space.box_count < 8).finding
    assert finding.space.box_count >= 8 and len(finding.sequence["steps"]) <= 4
    assert eglr.refine(finding.sequence) == finding.space
    volume = eglr.campaign(lambda space: space.box_count < 3, degree=(1, 1, 1)).finding.space
    assert (volume.degree, volume.box_count) == ((1, 1, 1), 4)
    sound = eglr.campaign(lambda space: eglr.check(space, "n2s"), cases=3, any_start=True)
    assert sound.finding is None and sound.meshes > sound.cases == 3


def test_shrinking_keeps_what_the_options_fix():
    def nine(space):
        return (np.diff(space.basis(space.bounds.mean(2)).indptr) == 9).all()

    finding = eglr.campaign(nine, degree=2, strategy="structured").finding
    assert (finding.sequence["degree"], finding.sequence["strategy"]) == ([2, 2], "structured")
    assert not nine(eglr.refine(finding.sequence))
    volume = eglr.campaign(lambda space: space.box_count < 3, degree=(2, 1, 3)).finding
    assert volume.space.degree == (2, 1, 3)


def test_depth_skip_and_edge_cases_shape_the_sequences():
    def sequences(**options):
        seen = []
        assert eglr.campaign(implementation=lambda job: seen.append(job) or eglr.refine(job),
                             cases=6, boxes=30, **options)
        return seen

    plain = sequences(skip=["curve", "domain", "vertical"], depth=2)
    assert all(job["variant"] == "horizontal" and "domain" not in job for job in plain)
    assert {key for job in plain for step in job["steps"] for key in step} == {"points", "repeat"}
    assert max(eglr.refine(job).box_count for job in plain) == 4
    assert sequences(edge_cases=True) != sequences()


def test_a_mistake_in_a_predicate_is_no_finding():
    with pytest.raises(AttributeError, match="box_cuont"):
        eglr.campaign(lambda space: space.box_cuont < 8)
    with pytest.raises(TypeError, match="always true"):
        eglr.campaign(lambda space: (len(box) == 3 for box in space.boxes))
    with pytest.raises(TypeError, match="always true"):
        eglr.campaign(lambda space: (space.box_count < 0, "why"))
    with pytest.raises(TypeError, match="must be a function"):
        eglr.campaign(implementation="eg.py")


def test_a_failed_assert_is_a_finding():
    def small(space):
        assert space.box_count < 8, "too many"

    finding = eglr.campaign(small).finding
    assert finding.space.box_count >= 8 and finding.reason.startswith("AssertionError: too many")
    assert "in small" in finding.traceback


def test_none_does_not_pass_in_silence():
    with pytest.warns(UserWarning, match="returned None"):
        assert eglr.campaign(lambda space: None, cases=1, boxes=10)
    assert not eglr.campaign(lambda space: space.box_count < 8 or None)


def test_a_campaign_judges_an_implementation():
    def wrong(sequence):
        return eglr.refine({**sequence, "degree": 1}).boxes

    assert eglr.campaign(implementation=eglr.refine, cases=3).finding is None
    assert "the box" in eglr.campaign(implementation=wrong).finding.reason
    crash = eglr.campaign(implementation=lambda job: job["lines"]).finding
    assert "KeyError" in crash.reason and 'job["lines"]' in crash.traceback


def test_shrinking_does_not_swap_one_failure_for_another():
    sizes = []

    def fickle(sequence):
        space = eglr.refine(sequence)
        if sizes and space.box_count < 8:
            raise RuntimeError("another fault")
        if space.box_count >= 8:
            sizes.append(space.box_count)
        return space.boxes[1:] if sizes else space

    assert "is missing" in eglr.campaign(implementation=fickle).finding.reason


@pytest.mark.parametrize("form", [lambda space: space, lambda space: space.boxes])
@pytest.mark.parametrize("degree", [(2, 1), (1, 1, 1)])
def test_a_variant_of_eg_is_held_to_verdicts(form, degree):
    def trial(change, **options):
        def variant(sequence):
            steps = [step for step in sequence["steps"] if "boxes" not in step]
            return form(eglr.refine({**sequence, "steps": steps, **change}))
        return eglr.campaign(implementation=variant, degree=degree, cases=3, boxes=40,
                             any_start=True, **options)

    assert not trial({"variant": "vertical"}, skip="vertical")
    assert trial({"variant": "vertical"}, skip="vertical", holds="all")
    finding = trial({"strategy": "structured"}, holds=["basis", "n2s"]).finding
    assert finding.reason.startswith("n2s fails") and not eglr.check(finding.space, "n2s")
    assert "initial mesh" in trial({"domain": {"corner": [-99] * len(degree), "side": 999}},
                                   holds="basis").finding.reason


def test_the_example_client_passes():
    answer = runpy.run_path(EXAMPLES / "python/eg.py")["answer"]
    for holds in (None, "all"):
        assert eglr.campaign(implementation=lambda job: json.loads(answer(json.dumps(job))),
                             cases=2, boxes=30, holds=holds)


@pytest.mark.parametrize("options, words", [
    ({"holds": "all"}, "needs an implementation"),
    ({"implementation": eglr.refine, "holds": []}, "holds takes"),
    ({"implementation": eglr.refine, "holds": "n3s"}, "holds takes"),
    ({"any_start": True, "skip": "domain"}, "no start to choose"),
    ({"cases": -1}, "cases"),
    ({"degree": (2, np.float32(2.5))}, "degree"),
    ({"skip": "curves"}, "curves"),
])
def test_bad_options_are_refused(options, words):
    with pytest.raises(eglr.InputError, match=words):
        eglr.campaign(eglr.check, **options)
