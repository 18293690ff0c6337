"""What the manual says of `-n` through MiniZinc."""

RISING = "var 1..9: x; solve :: int_search([x], input_order, indomain_min) maximize x;"


def test_minizinc_passes_it_on_only_for_satisfaction(minizinc):
    assert minizinc("-n", 2, model="var 1..9: x;").stdout.count("----------") == 2
    assert minizinc("-n", 2, model=RISING).stdout.endswith("x = 9;\n----------\n==========\n")


def test_it_reaches_an_optimisation_as_a_flag_for_the_solver(minizinc):
    output = minizinc("--fzn-flags", "-n 2", model=RISING).stdout
    assert output == "x = 1;\n----------\nx = 2;\n----------\n"
