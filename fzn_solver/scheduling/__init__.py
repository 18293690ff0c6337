"""One picture of the schedule inside a model: its recovery, its inferences and its heuristics."""
