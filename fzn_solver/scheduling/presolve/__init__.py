"""What the picture implies: orderings, further resources, and bounds on the makespan."""
