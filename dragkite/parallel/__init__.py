"""Workers, threads, interrupts and progress."""
