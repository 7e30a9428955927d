"""Line charts, for `plot`."""
