"""The live page of `dragkite explore`. Only `app`, `layout`, `panels`, `rows` and `server` need the extra."""
