# EXAMPLE times, on the market clock (CET). Take the real ones from the exchange's timetable in force.
from: 2025-10-01
periodMinutes: 15
dayAheadCloses: D-1 12:00
dayAheadValidationStarts: D-1 10:30
intraday1Opens: D-1 13:00
intraday2Opens: D-1 15:30
intraday3Closes: D 10:00
intraday3DeliversFrom: D 12:00
