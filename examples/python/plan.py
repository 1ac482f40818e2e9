"""Sends a PuLP model, edits a table, runs a study and reads the results into pandas.

Needs pulp, pandas and requests, and a running server: python3 plan.py [MODEL]
SCENARIOS_SERVER and SCENARIOS_KEY are read as the command line reads them.
"""
import io
import os
import pathlib
import sys
import tempfile

import pandas
import pulp
import requests

server = os.environ.get("SCENARIOS_SERVER", "http://127.0.0.1:5080").rstrip("/")
model = sys.argv[1] if len(sys.argv) > 1 else "shipping"
headers = {"X-Api-Key": os.environ["SCENARIOS_KEY"]} if "SCENARIOS_KEY" in os.environ else {}


def call(method, path, **arguments):
    answer = requests.request(method, f"{server}/api/v1/models/{model}{path}", headers=headers, timeout=660, **arguments)
    if not answer.ok:
        sys.exit(answer.json()["detail"])
    return answer


capacity = {"north": 100, "south": 60}
margin = {("north", "east"): 9, ("north", "west"): 6, ("south", "east"): 5, ("south", "west"): 8}
demand = {("east", "w1"): 70, ("west", "w1"): 50, ("east", "w2"): 90, ("west", "w2"): 60}

problem = pulp.LpProblem("shipping", pulp.LpMaximize)
ship = {
    (plant, region, week): pulp.LpVariable(f"ship_{plant}_{region}_{week}", lowBound=0)
    for plant in capacity
    for region, week in demand
}
problem += pulp.lpSum(margin[plant, region] * amount for (plant, region, _), amount in ship.items())
for (region, week), limit in demand.items():
    problem += pulp.lpSum(ship[plant, region, week] for plant in capacity) <= limit, f"demand_{region}_{week}"
for plant, limit in capacity.items():
    for week in ("w1", "w2"):
        problem += ship[plant, "east", week] + ship[plant, "west", week] <= limit, f"capacity_{plant}_{week}"

with tempfile.TemporaryDirectory() as folder:
    file = pathlib.Path(folder, "shipping.lp")
    problem.writeLP(str(file))
    print("As sent:", call("PUT", "", data=file.read_bytes()).json()["solve"]["objective"])

# The tables would be found from the names. A layout also names their dimensions.
call("PUT", "/layout", json={"tables": [
    {"name": "ship", "kind": "variable", "pattern": "ship_{plant}_{region}_{week}"},
    {"name": "demand", "kind": "constraint", "pattern": "demand_{region}_{week}"},
    {"name": "capacity", "kind": "constraint", "pattern": "capacity_{plant}_{week}"},
]})

west = {"table": "demand", "where": {"region": ["west"]}}
edited = call("POST", "/scenarios/base/revisions", json={
    "reason": "A campaign in the west",
    "changes": [{"type": "adjust", "parameter": "rhs", "constraints": west, "percent": 20}],
}).json()
print("With 20% more demand in the west:", edited["solve"]["objective"])
revision = f"/scenarios/base/revisions/{edited['revision']}"

plan = pandas.read_csv(io.BytesIO(call("GET", f"{revision}/table", params={"table": "ship", "format": "csv"}).content))
print(plan.pivot_table(index=["plant", "region"], columns="week", values="value"))

south = {"table": "capacity", "where": {"plant": ["south"]}}
study = call("POST", f"{revision}/studies", params={"wait": 600}, json={
    "kind": "sweep",
    "factors": [{"parameter": "rhs", "constraints": south, "as": "percent", "values": [-50, 0, 50]}],
}).json()
samples = pandas.DataFrame(call("GET", f"/studies/{study['id']}/samples").json()["items"])
print(samples.explode("values")[["values", "status", "objective"]].rename(columns={"values": "south's capacity, %"}))
