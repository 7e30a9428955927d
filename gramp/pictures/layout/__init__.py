"""Where a graph's vertices go: given `places`, or else an `automatic` layout."""
