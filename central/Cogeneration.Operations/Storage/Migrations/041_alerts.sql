-- An alert stands from when its condition is first seen until it no longer holds. The subject tells one occasion from the next.
CREATE TABLE alerts (
    id BIGINT PRIMARY KEY,
    kind TEXT NOT NULL,
    unit TEXT NOT NULL,
    subject TEXT NOT NULL,
    english TEXT NOT NULL,
    greek TEXT NOT NULL,
    raised_at BIGINT NOT NULL,
    cleared_at BIGINT
);
CREATE INDEX alerts_by_state ON alerts (cleared_at, id);

CREATE TABLE alert_deliveries (
    alert BIGINT NOT NULL REFERENCES alerts (id),
    recipient TEXT NOT NULL,
    attempts BIGINT NOT NULL,
    next_at BIGINT NOT NULL,
    sent_at BIGINT,
    failure TEXT,
    PRIMARY KEY (alert, recipient)
);
