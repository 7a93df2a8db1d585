-- An account is never removed or renamed, since the audit log and the approvals cite its name.
CREATE TABLE accounts (
    name TEXT PRIMARY KEY,
    full_name TEXT,
    email TEXT,
    roles TEXT NOT NULL,
    party TEXT,
    external_id TEXT UNIQUE,
    wants_alerts BOOLEAN NOT NULL,
    disabled BOOLEAN NOT NULL,
    password_hash TEXT,
    failures BIGINT NOT NULL,
    locked_until BIGINT,
    signed_in_at BIGINT
);

-- Sessions and tokens are kept as hashes, so that a copy of the database signs nobody in.
CREATE TABLE sessions (
    hash TEXT PRIMARY KEY,
    account TEXT NOT NULL REFERENCES accounts (name),
    expires_at BIGINT NOT NULL
);

CREATE TABLE api_tokens (
    id BIGINT PRIMARY KEY,
    hash TEXT NOT NULL UNIQUE,
    account TEXT NOT NULL REFERENCES accounts (name),
    label TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL,
    used_at BIGINT,
    revoked_at BIGINT
);
