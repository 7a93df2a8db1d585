CREATE TABLE substitutes (
    id BIGINT PRIMARY KEY,
    unit TEXT NOT NULL REFERENCES units (code),
    month TEXT NOT NULL,
    start BIGINT NOT NULL,
    quantity TEXT NOT NULL,
    original_kwh TEXT,
    original_reliable BOOLEAN NOT NULL,
    kwh TEXT NOT NULL,
    method TEXT NOT NULL,
    basis_json TEXT NOT NULL,
    reason TEXT NOT NULL,
    proposed_by TEXT NOT NULL,
    proposed_at BIGINT NOT NULL
);
CREATE INDEX substitutes_by_month ON substitutes (month, unit);

CREATE TABLE substitute_decisions (
    id BIGINT PRIMARY KEY,
    substitute_id BIGINT NOT NULL REFERENCES substitutes (id),
    decision TEXT NOT NULL,
    note TEXT,
    decided_by TEXT NOT NULL,
    decided_at BIGINT NOT NULL,
    UNIQUE (substitute_id, decision)
);

-- That the checks were made on the data that "stamp" names, and how much they found.
CREATE TABLE month_checks (
    id BIGINT PRIMARY KEY,
    unit TEXT NOT NULL REFERENCES units (code),
    month TEXT NOT NULL,
    stamp TEXT NOT NULL,
    findings BIGINT NOT NULL,
    unreliable_hours BIGINT NOT NULL,
    checked_by TEXT NOT NULL,
    checked_at BIGINT NOT NULL
);
CREATE INDEX month_checks_by_month ON month_checks (month, unit, id);
