-- One row. It ties the database to the keys in the data folder.
CREATE TABLE authority (
    fingerprint TEXT NOT NULL
);

-- The exact bytes of every signed document that central took in or sent, by the hash of its signed content.
CREATE TABLE signed_documents (
    hash TEXT PRIMARY KEY,
    unit TEXT,
    name TEXT NOT NULL,
    bytes BLOB NOT NULL
);

-- One unbroken sequence of files. A unit gains a row when an edge is enrolled, and when a restored one is accepted.
-- The last three columns are running figures over plant_files.
CREATE TABLE edges (
    id BIGINT PRIMARY KEY,
    unit TEXT NOT NULL,
    key_id TEXT NOT NULL,
    opened_at BIGINT NOT NULL,
    opened_by TEXT NOT NULL,
    reason TEXT,
    first_sequence BIGINT NOT NULL,
    last_sequence BIGINT NOT NULL,
    file_count BIGINT NOT NULL
);
CREATE INDEX edges_by_unit ON edges (unit, id);
CREATE INDEX edges_by_key ON edges (key_id);

CREATE TABLE unit_certificates (
    id BIGINT PRIMARY KEY,
    fingerprint TEXT NOT NULL UNIQUE,
    unit TEXT NOT NULL,
    key_id TEXT NOT NULL,
    valid_from BIGINT NOT NULL,
    valid_until BIGINT NOT NULL,
    issued_at BIGINT NOT NULL,
    request TEXT NOT NULL,
    answer TEXT NOT NULL
);
CREATE INDEX unit_certificates_by_unit ON unit_certificates (unit, id);

-- A unit's seals and revocations share one count, its seal version, so that what central knew at a run is one number.
CREATE TABLE seals (
    hash TEXT PRIMARY KEY,
    unit TEXT NOT NULL,
    version BIGINT NOT NULL,
    edge_key_id TEXT NOT NULL,
    signed_at BIGINT NOT NULL,
    valid_from BIGINT NOT NULL,
    valid_until BIGINT NOT NULL,
    previous TEXT,
    body TEXT NOT NULL,
    received_at BIGINT NOT NULL,
    receipt TEXT NOT NULL
);
CREATE INDEX seals_by_unit ON seals (unit, version);

CREATE TABLE revocations (
    unit TEXT NOT NULL,
    version BIGINT NOT NULL,
    kind TEXT NOT NULL,
    subject TEXT NOT NULL,
    revoked_from BIGINT NOT NULL,
    reason TEXT NOT NULL,
    signed_at BIGINT NOT NULL,
    document TEXT NOT NULL,
    PRIMARY KEY (unit, version)
);
