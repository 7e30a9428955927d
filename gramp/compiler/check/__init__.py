"""The second pass: the errors and warnings that can be found without a run."""
