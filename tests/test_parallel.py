"""Many presentations at once, on other threads and processes."""

import concurrent.futures as futures
import multiprocessing
import sys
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


@pytest.mark.parametrize(
    ("rules", "word"),
    [
        ("<a,b | a^2, b^3, (ab)^7, [a,b]^4>", "(a b a b^-1)^{}"),
        ("include braid", "(s3 s2 s1)^3 s2^{}"),
        ("include hecke", "(T3 T2 T1)^{}"),
    ],
)
def test_threads_can_share_one_system(rules, word):
    words = [word.format(k) for k in range(2, 8)]
    alone = list(map(str, map(plactic.loads(rules), words)))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with futures.ThreadPoolExecutor(3) as workers:
            for _ in range(3):
                assert list(map(str, workers.map(plactic.loads(rules), words))) == alone
    finally:
        sys.setswitchinterval(interval)
