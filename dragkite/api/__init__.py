"""All that `import dragkite` gives: thin facades, and the tasks that the commands call too."""
