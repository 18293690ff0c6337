"""Internal: checks a certificate. All of it must be trusted, and it uses only the parser.

Read `domains`, `conditions`, `parts`, `meanings` and `refuting` for the general reasoning;
`resource`, `supply` and `heaviest` for that on resources; `theory` and `checker` for the steps.
"""
