"""What acts on a whole process: forks, signals, timers and memory limits.

Only the command, the marker and the local workers own their processes, so only they use this.
"""
