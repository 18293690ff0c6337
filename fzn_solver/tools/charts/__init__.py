"""From a solution to a picture. `reading.py` finds the schedule, and `chart.py` draws it."""
