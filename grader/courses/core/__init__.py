"""What every other package uses.

site        one installation: its database, secret and clock
access      roles and rights; `member.may(Right.MANAGE)` says whether to show a control
audit       the history of what staff did
variants    stored variants, and their cache
pictures    stored pictures, each kept once
errors      the exceptions that course functions raise
inputs      cleaning typed text, and making codes
"""
