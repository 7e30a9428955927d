"""From a syntax tree to Python code, in the four passes that `pipeline` runs.

`resolve` ties each name to its variable, `check` finds the mistakes that need no run, `infer` finds
the `kinds` that spare a check, and `emit` builds a Python `ast`. The modules beside them are what
the runtime and the built-ins share with the compiler.
"""
