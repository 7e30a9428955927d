"""Looking again at what a program claims or computes, in ways that leave no mark on its run."""
