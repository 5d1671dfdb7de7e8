"""Many presentations at once, on other threads and processes."""

import concurrent.futures as futures
import multiprocessing
from functools import partial
from operator import methodcaller

import pytest

import plactic
from benchmarks import zoo

search = methodcaller("complete", search=True)
spawned = partial(futures.ProcessPoolExecutor, mp_context=multiprocessing.get_context("spawn"))


@pytest.mark.parametrize("pool", [futures.ThreadPoolExecutor, spawned])
def test_workers_find_what_one_process_finds(pool):
    texts = ["<a,b | aa = a, aba = ab>", *zoo.presentations(4)]
    systems = [plactic.load(text) for text in texts]
    with pool(2) as workers:
        found = list(workers.map(search, systems))
    assert all(found)
    assert [one.text() for one in found] == [search(system).text() for system in systems]


@pytest.mark.long
def test_a_dask_cluster_leaves_only_pestovs_three():
    """His `bab = aaa, bbbb = 1` is here with a and b swapped."""
    distributed = pytest.importorskip("distributed")
    pytest.importorskip("numba")
    texts = list(zoo.presentations(10))

    def unsolved(part):
        return [text for text in part if not plactic.load(text).complete(search=True)]

    with distributed.Client(n_workers=2, threads_per_worker=1, dashboard_address=None) as client:
        parts = client.gather(client.map(unsolved, [texts[k::40] for k in range(40)]))
        braids = client.submit(search, plactic.load("<a,b | aba = bab>")).result()
    assert len(texts) == 19_553
    assert {text for part in parts for text in part} == {
        "<a,b | aaa = a, abba = bb>",
        "<a,b | aaaa = 1, bbb = aba>",
        "<a,b | aaaa = 1, abbba = b>",
    }
    assert braids.text() == search(plactic.load("<a,b | aba = bab>")).text()
