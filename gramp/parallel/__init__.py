"""Calling one procedure on many items, in other processes or in this one, with the same results.

`spreading` cuts the items into batches and puts the results in order. An engine runs each batch:
`local` through loky, `cluster` through Dask. Wherever it runs, `worker` does so on a copy of what
the procedure captures, which `packing` makes and a snapshot resets between items.
"""
