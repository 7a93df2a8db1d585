-- Every genuine hours file. A held one has no edge_id until someone accepts the edge that sent it.
CREATE TABLE plant_files (
    id BIGINT PRIMARY KEY,
    hash TEXT NOT NULL UNIQUE,
    unit TEXT NOT NULL,
    key_id TEXT NOT NULL,
    edge_id BIGINT,
    sequence BIGINT NOT NULL,
    previous TEXT,
    month TEXT,
    state TEXT NOT NULL,
    hour_count BIGINT NOT NULL,
    reliable_hours BIGINT NOT NULL,
    software TEXT NOT NULL,
    log_sequence BIGINT NOT NULL,
    log_hash TEXT NOT NULL,
    signed_at BIGINT NOT NULL,
    received_at BIGINT NOT NULL,
    receipt TEXT NOT NULL
);
CREATE UNIQUE INDEX plant_files_in_sequence ON plant_files (edge_id, sequence);
CREATE INDEX plant_files_by_unit ON plant_files (unit, id);
CREATE INDEX plant_files_by_previous ON plant_files (previous);
CREATE INDEX plant_files_monthly ON plant_files (month, unit) WHERE month IS NOT NULL;
CREATE INDEX plant_files_held ON plant_files (unit) WHERE state = 'held';

-- The hours of an accepted file, packed: one row for each month that it touches.
CREATE TABLE plant_hours (
    unit TEXT NOT NULL,
    month TEXT NOT NULL,
    file_id BIGINT NOT NULL REFERENCES plant_files (id),
    packed BLOB NOT NULL,
    PRIMARY KEY (unit, month, file_id)
);

CREATE TABLE plant_events (
    unit TEXT NOT NULL,
    file_id BIGINT NOT NULL REFERENCES plant_files (id),
    sequence BIGINT NOT NULL,
    at BIGINT NOT NULL,
    kind TEXT NOT NULL,
    detail TEXT NOT NULL,
    hash TEXT NOT NULL
);
CREATE INDEX plant_events_by_unit ON plant_events (unit, file_id);

CREATE TABLE receipts (
    id BIGINT PRIMARY KEY,
    hash TEXT NOT NULL,
    unit TEXT,
    document TEXT NOT NULL,
    sequence BIGINT,
    at BIGINT NOT NULL,
    sender TEXT NOT NULL,
    cause TEXT
);
CREATE INDEX receipts_by_unit ON receipts (unit, id);
CREATE INDEX receipts_refusing ON receipts (unit, at) WHERE cause IS NOT NULL;

CREATE TABLE intake_findings (
    id BIGINT PRIMARY KEY,
    unit TEXT NOT NULL,
    at BIGINT NOT NULL,
    kind TEXT NOT NULL,
    document TEXT NOT NULL,
    detail TEXT NOT NULL
);
CREATE INDEX intake_findings_by_unit ON intake_findings (unit, id);

-- What central has for a plant. It is sent until the edge says that it has seen it.
CREATE TABLE plant_messages (
    id BIGINT PRIMARY KEY,
    unit TEXT NOT NULL,
    kind TEXT NOT NULL,
    hash TEXT NOT NULL,
    at BIGINT NOT NULL,
    seen_at BIGINT
);
CREATE INDEX plant_messages_by_unit ON plant_messages (unit, id);
CREATE INDEX plant_messages_waiting ON plant_messages (unit) WHERE seen_at IS NULL;

CREATE TABLE plant_contacts (
    unit TEXT PRIMARY KEY,
    at BIGINT NOT NULL
);
