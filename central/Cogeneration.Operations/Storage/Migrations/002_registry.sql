-- An entry is the JSON of its record. A row with none withdraws the entry of its kind, subject and slot.
CREATE TABLE registry_entries (
    id BIGINT PRIMARY KEY,
    kind TEXT NOT NULL,
    subject TEXT NOT NULL,
    slot TEXT NOT NULL,
    json TEXT,
    entered_by TEXT NOT NULL,
    entered_at BIGINT NOT NULL
);
CREATE INDEX registry_entries_by_subject ON registry_entries (subject, kind, id);
CREATE INDEX registry_entries_by_kind ON registry_entries (kind, subject);

-- Every code that a unit was ever entered under.
CREATE TABLE units (
    code TEXT PRIMARY KEY
);
