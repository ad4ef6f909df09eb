-- For H2 and PostgreSQL alike. Times are milliseconds since 1970. A released migration never changes.

-- A tenant's row is locked while its quotas are checked, so that gateways cannot overspend together.
CREATE TABLE tenants (
    tenant VARCHAR(128) PRIMARY KEY
);

-- Files in the store that nothing refers to: those being written, and those to be deleted.
CREATE TABLE loose_blobs (
    blob_key VARCHAR(100) PRIMARY KEY,
    due_at BIGINT NOT NULL,
    doomed BOOLEAN NOT NULL
);

CREATE TABLE datasets (
    tenant VARCHAR(128) NOT NULL,
    name VARCHAR(128) NOT NULL,
    blob_key VARCHAR(100) NOT NULL,
    size_bytes BIGINT NOT NULL,
    description BYTEA NOT NULL, -- domar.gateway.v1.Dataset, with the format's version
    expires_at BIGINT,
    PRIMARY KEY (tenant, name)
);
CREATE INDEX datasets_by_expiry ON datasets (expires_at);
CREATE INDEX datasets_by_blob ON datasets (blob_key);

CREATE TABLE jobs (
    id VARCHAR(40) PRIMARY KEY,
    tenant VARCHAR(128) NOT NULL,
    idempotency_key VARCHAR(200),
    method VARCHAR(200) NOT NULL,
    format_version INTEGER NOT NULL,
    input_key VARCHAR(100) NOT NULL,
    input_bytes BIGINT NOT NULL,
    input_sha256 VARCHAR(64) NOT NULL,
    pinned_datasets VARCHAR NOT NULL, -- name=sha256,...
    traceparent VARCHAR(200) NOT NULL,
    state VARCHAR(20) NOT NULL,
    attempts INTEGER NOT NULL,
    progress BYTEA, -- domar.common.v1.Progress
    response BYTEA, -- google.protobuf.Any
    error BYTEA, -- google.rpc.Status
    created_at BIGINT NOT NULL,
    ended_at BIGINT,
    expires_at BIGINT,
    UNIQUE (tenant, idempotency_key)
);
CREATE INDEX jobs_by_tenant ON jobs (tenant, id);
CREATE INDEX jobs_by_end ON jobs (ended_at, tenant);
CREATE INDEX jobs_by_expiry ON jobs (expires_at);

-- The columns that db-scheduler requires.
CREATE TABLE scheduled_tasks (
    task_name VARCHAR(100) NOT NULL,
    task_instance VARCHAR(100) NOT NULL,
    task_data BYTEA,
    execution_time TIMESTAMP WITH TIME ZONE NOT NULL,
    picked BOOLEAN NOT NULL,
    picked_by VARCHAR(100),
    last_success TIMESTAMP WITH TIME ZONE,
    last_failure TIMESTAMP WITH TIME ZONE,
    consecutive_failures INTEGER,
    last_heartbeat TIMESTAMP WITH TIME ZONE,
    version BIGINT NOT NULL,
    priority SMALLINT,
    PRIMARY KEY (task_name, task_instance)
);
CREATE INDEX tasks_by_time ON scheduled_tasks (execution_time);
CREATE INDEX tasks_by_heartbeat ON scheduled_tasks (last_heartbeat);
