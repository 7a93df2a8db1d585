CREATE TABLE originals (
    sha256 TEXT PRIMARY KEY,
    bytes BLOB NOT NULL
);

CREATE TABLE imports (
    id BIGINT PRIMARY KEY,
    imported_by TEXT NOT NULL,
    imported_at BIGINT NOT NULL
);

-- "reading" is all that the file's meaning depends on besides its bytes. The months are those of its rows, and decide which producer may have it.
CREATE TABLE import_files (
    id BIGINT PRIMARY KEY,
    import_id BIGINT NOT NULL REFERENCES imports (id),
    name TEXT NOT NULL,
    sha256 TEXT NOT NULL REFERENCES originals (sha256),
    kind TEXT NOT NULL,
    unit TEXT REFERENCES units (code),
    reading TEXT NOT NULL,
    publisher TEXT,
    edition BIGINT NOT NULL,
    first_month TEXT,
    last_month TEXT
);
CREATE INDEX import_files_by_content ON import_files (sha256);
CREATE INDEX import_files_by_import ON import_files (import_id);

-- One version of a month of one kind of data. The unit is '' for what the whole market shares.
CREATE TABLE series (
    id BIGINT PRIMARY KEY,
    month TEXT NOT NULL,
    unit TEXT NOT NULL,
    kind TEXT NOT NULL,
    version BIGINT NOT NULL,
    import_id BIGINT NOT NULL REFERENCES imports (id),
    periods BIGINT NOT NULL,
    unpriced BIGINT NOT NULL,
    packed BLOB NOT NULL,
    UNIQUE (month, unit, kind, version)
);
CREATE INDEX series_heads ON series (month, unit, kind, id, version, periods, unpriced);
CREATE INDEX series_by_import ON series (import_id);
