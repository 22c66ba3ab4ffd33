"""Glue between make and the hardware tools. It is internal: users have make and the command.

Imports run one way: verify/ may use fpga/, both may use hls/, and all use the modules here.
"""
