"""Finds the routes among some rides, and then the route of a new one. A file name draws them."""

import sys
from pathlib import Path

import numpy as np

import frechet

HERE = Path(__file__).parent

rides = frechet.read(HERE / "rides.csv")  # or a folder of GPX or FIT files
routes = frechet.cluster(rides, radius=100)  # metres

for label, centre in enumerate(routes.centres):
    members = [rides.ids[row] for row in np.flatnonzero(routes.labels == label)]
    print(f"route {label}, of {len(centre)} vertices:", *members)

planned = frechet.read(HERE / "routes.csv")["hill"]
print("the hill is route", *frechet.Index(routes.centres).within(planned, 100))

if len(sys.argv) > 1:
    from matplotlib import pyplot

    routes.plot()
    pyplot.savefig(sys.argv[1])
