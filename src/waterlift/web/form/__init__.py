"""The guided form: which keys it shows, and how what is typed gets into the project's text."""
