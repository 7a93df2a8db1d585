-- Times are Unix milliseconds. Documents and checkpoints are compressed with Brotli.

-- Single values, as JSON.
CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

CREATE TABLE events (sequence INTEGER PRIMARY KEY, at_ms INTEGER NOT NULL, kind TEXT NOT NULL, detail TEXT NOT NULL, hash TEXT NOT NULL);

-- An era lasts from its start to the next one's, under one configuration.
CREATE TABLE eras (id INTEGER PRIMARY KEY, from_ms INTEGER NOT NULL, max_gap_ms INTEGER NOT NULL, seal TEXT, configuration TEXT NOT NULL);

-- No later batch has a reading before horizon_ms. The hash covers the batch and the hash before it.
CREATE TABLE batches (
  id INTEGER PRIMARY KEY, era INTEGER NOT NULL, first_ms INTEGER NOT NULL, last_ms INTEGER NOT NULL, horizon_ms INTEGER NOT NULL,
  count INTEGER NOT NULL, hash BLOB NOT NULL, readings BLOB NOT NULL);

-- The tracks as they stood before any reading of this hour or a later one.
CREATE TABLE checkpoints (hour_ms INTEGER PRIMARY KEY, cursor BLOB NOT NULL);

CREATE TABLE bridges (to_ms INTEGER NOT NULL, track TEXT NOT NULL, from_ms INTEGER NOT NULL, bridge TEXT NOT NULL, PRIMARY KEY (to_ms, track)) WITHOUT ROWID;

-- A doubt that still lasts has the largest to_ms.
CREATE TABLE doubts (track TEXT NOT NULL, kind TEXT NOT NULL, from_ms INTEGER NOT NULL, to_ms INTEGER NOT NULL, PRIMARY KEY (track, kind, from_ms)) WITHOUT ROWID;
CREATE INDEX doubts_by_end ON doubts (to_ms);
CREATE TABLE clock_doubts (id INTEGER PRIMARY KEY, from_ms INTEGER NOT NULL, to_ms INTEGER NOT NULL);
CREATE INDEX clock_doubts_by_end ON clock_doubts (to_ms);

CREATE TABLE series (hour_ms INTEGER NOT NULL, name TEXT NOT NULL, version INTEGER NOT NULL, value TEXT NOT NULL, PRIMARY KEY (hour_ms, name)) WITHOUT ROWID;

-- Stretches of which something new is known, so that their hours must be computed again.
CREATE TABLE stale (id INTEGER PRIMARY KEY AUTOINCREMENT, from_ms INTEGER NOT NULL, to_ms INTEGER NOT NULL);

CREATE TABLE hours (id INTEGER PRIMARY KEY, start_ms INTEGER NOT NULL, revision INTEGER NOT NULL, incomplete INTEGER NOT NULL, content TEXT NOT NULL);
CREATE UNIQUE INDEX hours_by_start ON hours (start_ms, revision);

-- Months with an hour that no monthly file has yet.
CREATE TABLE open_months (month TEXT PRIMARY KEY) WITHOUT ROWID;

-- All that the edge has signed for central, and its seals. Those that are 'waiting' are the outbox.
CREATE TABLE outgoing (
  id INTEGER PRIMARY KEY, hash TEXT NOT NULL UNIQUE, kind TEXT NOT NULL, name TEXT NOT NULL, month TEXT, signed_ms INTEGER NOT NULL,
  state TEXT NOT NULL, document BLOB NOT NULL);
CREATE INDEX outgoing_unaccepted ON outgoing (state, id) WHERE state <> 'accepted';
CREATE INDEX outgoing_monthly ON outgoing (month, id) WHERE month IS NOT NULL;

-- All that central has sent: receipts, heating values, revocations and certificates.
CREATE TABLE incoming (id INTEGER PRIMARY KEY, hash TEXT NOT NULL UNIQUE, kind TEXT NOT NULL, answers TEXT, at_ms INTEGER NOT NULL, document BLOB NOT NULL);
CREATE INDEX incoming_by_kind ON incoming (kind, id);
CREATE INDEX incoming_by_answer ON incoming (answers);

CREATE TABLE seals (id INTEGER PRIMARY KEY, hash TEXT NOT NULL UNIQUE, document BLOB NOT NULL);
