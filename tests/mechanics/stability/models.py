"""Problem files for the stability step, each with only what differs from a bar on a spring."""

SYMBOLS = "L: symbol(m), a: symbol(m), k: symbol(N/m), K: symbol(N*m), W: symbol(N), P: symbol(N)"
LINES = {"members": 5, "supports": 6, "springs": 7, "loads": 8, "critical": 9}

BAR = {
    "points": "A: [0, 0], B: [0, L]",
    "members": "A-B",
    "supports": "A: pin",
    "springs": "{at: B, k: k, direction: x}",
    "loads": "{force: P, at: B}",
    "critical": "P",
}
TWO_BARS = {
    "points": "A: [0, 0], B: [0, L], C: [0, 2L]",
    "members": "A-B, B-C",
    "loads": "{force: P, at: C}",
}
THREE_BARS = {
    "points": "A: [0, 0], B: [0, L], C: [0, 2L], D: [0, 3L]",
    "members": "A-B, B-C, C-D",
    "loads": "{force: P, at: D}",
}
PORTAL = {
    "points": "A: [0, 0], B: [0, L], C: [a, L], D: [a, 0]",
    "members": "A-B, B-C, C-D",
    "supports": "A: pin, D: pin",
    "loads": "{force: P, at: B}, {force: P, at: C}",
}


def lateral(*pairs):
    return ", ".join(f"{{at: {at}, k: {k}, direction: x}}" for at, k in pairs)


def problem(base=(), given=SYMBOLS, find="P_cr: symbolic", then="", **changes):
    keys = {**BAR, **dict(base), **changes}
    return f"""
        given: {{{given}}}
        steps:
          - stability:
              points: {{{keys["points"]}}}
              members: [{keys["members"]}]
              supports: {{{keys["supports"]}}}
              springs: [{keys["springs"]}]
              loads: [{keys["loads"]}]
              critical: {keys["critical"]}
          {then}
        find: {{{find}}}
    """
