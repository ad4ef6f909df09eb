"""Datasets, temporary uploads and jobs."""

import sys

import numpy as np
import pandas as pd
import pytest
from cases import MODEL, TECHNOLOGY
from processes import read_csv, run

import domar
from domar import _uploads

QUICK = MODEL | {"bootstrap": 0}


def temporary(client):
    return {dataset.name for dataset in client.datasets.list() if dataset.name.startswith(_uploads.PREFIX)}


def test_a_dataset_stands_for_a_frame(client, panel, folder):
    expected = client.estimate(panel, **QUICK)
    from_frame = client.datasets.upload("from-frame", panel)
    client.datasets.upload("from-file", folder / "panel.csv")

    assert client.datasets.get("from-frame").rows == len(panel)
    assert client.estimate(from_frame, **QUICK).headline.equals(expected.headline)
    saved = client.estimate("from-file", **QUICK, save_as="tfp")
    assert saved.rows["tfp"].equals(expected.rows["tfp"])
    assert client.datasets.download("from-frame")["sector"].tolist() == panel["sector"].tolist()

    for name in ("from-frame", "from-file", "tfp"):
        client.datasets.delete(name)
    with pytest.raises(domar.NotFoundError):
        client.estimate("from-frame", **QUICK)


def test_a_frame_too_big_for_a_message_uploads_by_itself(gateway, client):
    random = np.random.default_rng(1)
    frame = pd.DataFrame(random.integers(0, 9, (1_000_000, 9)), columns=list("abcdefghx"))
    frame["y"] = 2 * frame["x"] + random.normal(size=len(frame))
    with domar.Client(gateway) as big:
        fit = big.regress(frame, y="y", x="x")
        assert len(temporary(client)) == 1

    assert fit.headline["estimate"][1] == pytest.approx(np.polyfit(frame["x"], frame["y"], 1)[0], rel=1e-10)
    assert len(fit.rows) == len(frame)
    assert temporary(client) == set()


def test_uploads_are_reused_and_do_not_pile_up(gateway, client, panel):
    with domar.Client(gateway, upload_above=0) as uploading:
        before = uploading.estimate(panel, **QUICK)
        first = temporary(client)
        uploading.estimate(panel.copy(), **QUICK)
        assert temporary(client) == first

        client.datasets.delete(*first)
        assert uploading.estimate(panel, **QUICK).headline.equals(before.headline)

        for row in range(4):
            panel.loc[row, "y"] += 1
            assert not uploading.estimate(panel, **QUICK).headline.equals(before.headline)
        with pytest.raises(domar.InputError):
            uploading.estimate(panel.head(100), id="absent")
        assert len(temporary(client)) == _uploads.KEPT
    assert temporary(client) == set()


@pytest.mark.parametrize(("ending", "left"), [("", 0), ("os._exit(0)", 1)])
def test_uploads_go_with_their_process_or_else_with_a_later_one(ending, left, gateway, client, panel, monkeypatch):
    script = f"""
import os, domar, pandas
client = domar.Client({gateway!r}, upload_above=0)
client.regress(pandas.DataFrame({{"x": [1, 2, 3, 5], "y": [1, 3, 2, 4]}}), y="y", x="x")
{ending}"""
    run(sys.executable, "-c", script)
    assert len(temporary(client)) == left

    monkeypatch.setattr(_uploads, "ABANDONED_SECONDS", -1)
    with domar.Client(gateway, upload_above=0) as later:
        later.estimate(panel, **QUICK)
    assert temporary(client) == set()


def test_a_job_is_found_by_another_client(gateway, client, panel):
    job = client.jobs.estimate(panel, **MODEL, idempotency_key="once")
    assert client.jobs.estimate(panel, **MODEL, idempotency_key="once").name == job.name
    expected = client.estimate(panel, **MODEL)

    with domar.Client(gateway) as other:
        assert other.jobs.get(job.name).result().headline.equals(expected.headline)
    pd.testing.assert_frame_equal(job.result().rows, expected.rows)
    assert job.state() == "succeeded"
    assert job.name in [listed.name for listed in client.jobs.list()]
    job.delete()
    with pytest.raises(domar.NotFoundError):
        job.state()


def test_a_job_that_fails_or_is_cancelled_raises(client, panel):
    with pytest.raises(domar.InputError, match="'absent'"):
        client.jobs.estimate(panel, **MODEL | {"proxy": "absent"}).result()

    job = client.jobs.simulate(periods=10**7, paths=50, rows=False)
    job.cancel()
    with pytest.raises(domar.DomarError, match="cancelled"):
        job.result()
    assert job.state() == "cancelled"


def test_the_technology_alone_is_that_of_the_decomposition(client, cli, folder):
    products = read_csv(folder / "products.csv")
    alone = client.estimate_technology(products, **TECHNOLOGY)

    assert alone.response.groups == client.decompose(products, **TECHNOLOGY).response.groups
    assert len(alone.rows) == len(products)
