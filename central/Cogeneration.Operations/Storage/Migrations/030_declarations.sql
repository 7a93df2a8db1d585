-- Of two schedules with the same first day, the later row holds.
CREATE TABLE gate_schedules (
    id BIGINT PRIMARY KEY,
    first_day TEXT NOT NULL,
    json TEXT NOT NULL,
    entered_by TEXT NOT NULL,
    entered_at BIGINT NOT NULL
);

-- A declaration or an amendment that passed validation. It keeps the deadlines of its day, whatever schedule is entered later.
CREATE TABLE declarations (
    id BIGINT PRIMARY KEY,
    unit TEXT NOT NULL REFERENCES units (code),
    day TEXT NOT NULL,
    gate TEXT NOT NULL,
    decide_by BIGINT,
    covers_from BIGINT NOT NULL,
    period_minutes BIGINT NOT NULL,
    periods TEXT NOT NULL,
    evidence TEXT,
    non_availability TEXT,
    attachment_name TEXT,
    attachment BLOB,
    submitted_by TEXT NOT NULL,
    submitted_at BIGINT NOT NULL
);
CREATE INDEX declarations_by_day ON declarations (day, unit, id);

CREATE TABLE declaration_decisions (
    declaration_id BIGINT PRIMARY KEY REFERENCES declarations (id),
    accepted BOOLEAN NOT NULL,
    reason TEXT,
    decided_by TEXT NOT NULL,
    decided_at BIGINT NOT NULL
);
