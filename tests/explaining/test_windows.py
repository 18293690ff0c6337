import random
from itertools import combinations

from fzn_solver.explaining.windows import Task, overfull_window


def least_work(task, begin, end):
    overlaps = [
        len(range(max(start, begin), min(start + task.duration, end)))
        for start in range(task.est, task.lst + 1)
    ]
    return task.demand * min(overlaps)


def test_a_reported_window_is_overfull_and_needs_each_of_its_tasks():
    chance, found = random.Random(1), 0
    for _ in range(300):
        tasks = []
        for k in range(5):
            est, duration = chance.randint(0, 6), chance.randint(1, 4)
            lst = est + chance.randint(0, 3)
            demand = chance.randint(1, 3)
            tasks.append(Task(str(k), est, lst, lst + duration, duration, demand, False))
        if overload := overfull_window(tasks, 4):
            found += 1
            work = [least_work(task, overload.begin, overload.end) for task in overload.tasks]
            assert sum(work) > 4 * (overload.end - overload.begin) >= sum(work) - min(work)
            continue
        times = sorted({time for task in tasks for time in (task.est, task.lst, task.lct)})
        for begin, end in combinations(times, 2):
            if any(begin in (task.est, task.lst) for task in tasks):
                assert sum(least_work(task, begin, end) for task in tasks) <= 4 * (end - begin)
    assert 50 < found < 250
