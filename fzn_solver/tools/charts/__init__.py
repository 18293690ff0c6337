"""From a solution to a picture.

`gantt.py` is what the solver calls, and `command.py` is `pycumul chart`. `inquiry.py` asks MiniZinc
for the model's names, `reading.py` finds the schedule, and `chart.py` draws it.
"""
