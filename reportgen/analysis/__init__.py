"""The analysis of a whole project: the site, its checks, and the engineer's own calculations."""
