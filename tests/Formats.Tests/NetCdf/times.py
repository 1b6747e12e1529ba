"""Prints random time axes, each with a modern time's value on it by cftime."""
import datetime
import random

import cftime

random.seed(1)
for _ in range(300):
    calendar = random.choice(["standard", "gregorian", "proleptic_gregorian"])
    year = random.choice([1, random.randint(1, 1581), random.randint(1583, 2030)])
    origin = f"{year}-{random.randint(1, 12)}-{random.randint(1, 28)} {random.randint(0, 23):02}:30:00"
    units = f"{random.choice(['days', 'hours', 'seconds'])} since {origin}{random.choice(['', 'Z', ' -06:00', ' +05:30'])}"
    time = datetime.datetime(1990, 1, 1) + datetime.timedelta(seconds=random.randrange(10**9))
    print(units, calendar, cftime.date2num(time, units, calendar), time.isoformat(), sep="|")
