"""The last pass: a Python `ast`, in which a Gramp procedure is a plain function.

The code does little to explain its own failures. Each operation that can fail is a *site*, which
records the Gramp position and where the operands are. After an error, the runtime reads them from
the frame and words the message, so a run that succeeds pays nothing for it.
"""
