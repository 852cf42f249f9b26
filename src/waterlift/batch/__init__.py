"""Runs `compare` for many sites: on this computer's cores or a cluster, with a journal."""
