"""Watching a run: the trace page and the profile. An ordinary run never imports this.

`watching` runs a session's code with a watcher. `recording` is the watcher that keeps each step's
changes. With its `description`, `scenes` decides what each step shows. `writing` makes the page,
whose scripts in `page/` draw those scenes in the browser, where a reader can drag and switch them.
`slides` draws `stills` of the same scenes with `gramp.pictures`. `profiling` is the watcher that
counts, and `profile` prints its counts.
"""
