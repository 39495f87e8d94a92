import json
import re

import pytest
from conftest import ROOT
from jsonschema import Draft202012Validator
from referencing import Registry, Resource
from ruamel.yaml import YAML

import ecosweep

SCHEMAS = {path.name: json.loads(path.read_text()) for path in ROOT.glob("docs/*.schema.json")}
REGISTRY = Registry().with_resources((n, Resource.from_contents(s)) for n, s in SCHEMAS.items())
STUDY = SCHEMAS["study.schema.json"]


def errors(kind, document):
    validator = Draft202012Validator(SCHEMAS[f"{kind}.schema.json"], registry=REGISTRY)
    return [error.message for error in validator.iter_errors(document)]


@pytest.mark.parametrize("kind, folder", [("study", "configs"), ("model", "configs/models")])
def test_every_file_fits(kind, folder):
    Draft202012Validator.check_schema(SCHEMAS[f"{kind}.schema.json"])
    files = sorted((ROOT / folder).glob("*.yaml"))
    assert len(files) > 50
    assert [(f.name, e) for f in files for e in errors(kind, YAML(typ="safe").load(f))] == []


@pytest.mark.parametrize(
    "change",
    [
        {"sweeep": {}},
        {"analysis": {"kind": "integrate"}},
        {"analysis": {"kind": "regime", "t_end": 1}},
        {"sweep": {"r": {"from": 1, "too": 2}}},
        {"model": {"parameters": {"r": 1}}},
    ],
)
def test_mistakes_do_not_fit(change):
    study = {"model": "sir", "analysis": {"kind": "regime"}}
    assert not errors("study", study)
    assert errors("study", study | change)


def test_the_keys_are_those_of_the_engine():
    wrong = {"zzzzzz": 1}
    options = {
        key
        for kind in STUDY["properties"]["analysis"]["allOf"]
        for key in kind["then"]["properties"]
    }
    with pytest.raises(ecosweep.StudyError) as inner:
        ecosweep.run({"model": wrong, "analysis": wrong, "solver": wrong})
    with pytest.raises(ecosweep.StudyError) as outer:
        ecosweep.run(wrong)
    listed = re.findall(r"use one of: (.*)", f"{inner.value}\n{outer.value}")
    assert [set(keys.split(", ")) for keys in listed] == [
        set(SCHEMAS["model.schema.json"]["properties"]),
        set(STUDY["properties"]["solver"]["properties"]),
        options,
        set(STUDY["properties"]),
    ]
