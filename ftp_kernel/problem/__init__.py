"""The problem, its ranked and balanced table, and the records that methods return."""
