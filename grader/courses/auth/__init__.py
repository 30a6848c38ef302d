"""Signing in.

accounts      passwords and sessions
api_tokens    tokens for programs
throttling    limits on guessing passwords
"""
