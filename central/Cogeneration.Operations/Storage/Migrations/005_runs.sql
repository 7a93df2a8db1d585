-- "fingerprint" and "prices_id" tell whether the inputs still stand; "outcome" is the hash of the statement.
CREATE TABLE runs (
    id BIGINT PRIMARY KEY,
    unit TEXT NOT NULL REFERENCES units (code),
    month TEXT NOT NULL,
    kind TEXT NOT NULL,
    rules_version TEXT NOT NULL,
    net_eur TEXT NOT NULL,
    fingerprint TEXT NOT NULL,
    prices_id BIGINT REFERENCES series (id),
    outcome TEXT NOT NULL,
    run_by TEXT NOT NULL,
    run_at BIGINT NOT NULL,
    frozen_json TEXT NOT NULL,
    statement_json TEXT NOT NULL
);
CREATE INDEX runs_by_month ON runs (month, unit, id);
CREATE INDEX runs_by_unit ON runs (unit, id);

-- Inputs that were all there and still could not be settled.
CREATE TABLE run_failures (
    id BIGINT PRIMARY KEY,
    unit TEXT NOT NULL REFERENCES units (code),
    month TEXT NOT NULL,
    fingerprint TEXT NOT NULL,
    prices_id BIGINT,
    cause TEXT NOT NULL
);
CREATE INDEX run_failures_by_month ON run_failures (month, unit, id);

-- "carried_to" is the first month whose statement may pay this one's difference; null where it pays its own.
CREATE TABLE statements (
    id BIGINT PRIMARY KEY,
    number TEXT NOT NULL UNIQUE,
    run BIGINT NOT NULL UNIQUE REFERENCES runs (id),
    previous_run BIGINT UNIQUE REFERENCES runs (id),
    unit TEXT NOT NULL REFERENCES units (code),
    producer TEXT NOT NULL,
    month TEXT NOT NULL,
    kind TEXT NOT NULL,
    net_eur TEXT NOT NULL,
    difference_eur TEXT NOT NULL,
    total_eur TEXT NOT NULL,
    carried_to TEXT,
    objections_until TEXT,
    issued_by TEXT NOT NULL,
    issued_at BIGINT NOT NULL
);
CREATE INDEX statements_by_month ON statements (month, unit, id);
CREATE INDEX statements_by_unit ON statements (unit, id);
CREATE UNIQUE INDEX statements_once ON statements (unit, month, kind) WHERE kind <> 'corrective';

CREATE TABLE statement_documents (
    statement_id BIGINT PRIMARY KEY REFERENCES statements (id),
    sha256 TEXT NOT NULL,
    json TEXT NOT NULL
);

-- The key makes it impossible to pay a difference twice.
CREATE TABLE carried_differences (
    statement_id BIGINT PRIMARY KEY REFERENCES statements (id),
    paid_on BIGINT NOT NULL REFERENCES statements (id)
);
CREATE INDEX carried_differences_by_payer ON carried_differences (paid_on);

CREATE TABLE objections (
    id BIGINT PRIMARY KEY,
    statement_id BIGINT NOT NULL REFERENCES statements (id),
    grounds TEXT NOT NULL,
    received_on TEXT NOT NULL,
    raised_by TEXT NOT NULL,
    raised_at BIGINT NOT NULL
);
CREATE INDEX objections_by_statement ON objections (statement_id);

CREATE TABLE objection_answers (
    objection_id BIGINT PRIMARY KEY REFERENCES objections (id),
    ruling TEXT NOT NULL,
    answer TEXT NOT NULL,
    answered_by TEXT NOT NULL,
    answered_at BIGINT NOT NULL
);
