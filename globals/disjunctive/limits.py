"""Beyond either limit, a timetable keeps a machine's tasks apart instead of ordering literals."""

MOST_ORDERED_TASKS = 200  # in a constraint
MOST_ORDERINGS = 500_000  # in the model, two for each pair
