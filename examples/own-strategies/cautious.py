"""Understates salvage a little more after each round that went no worse than the one before."""
import json
import sys

for line in sys.stdin:
    question = json.loads(line)
    factor, last_gain = question["memory"] or [1.0, 0.0]

    if question["ask"] == "report":
        answer = {"salvage": question["salvage"] * factor}
    elif question["ask"] == "learn":
        gain = question["result"]["gain"]
        step = -0.25 if gain >= last_gain else 0.25
        answer = {"memory": [min(1.0, max(0.0, factor + step)), gain]}
    else:
        answer = {}  # "perform": keep the contract

    print(json.dumps(answer), flush=True)
