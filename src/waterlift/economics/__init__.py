"""Cost lines, schedules, shadow prices and present value."""
