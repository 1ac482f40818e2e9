-- The bodies of events that are too large to lie in them, by the SHA-256 of the canonical value. Each part is one mebibyte of the
-- value, compressed alone, so PostgreSQL need not try again.
CREATE TABLE scenarios.chunks (
    digest text COLLATE "C" NOT NULL,
    part   integer          NOT NULL,
    data   bytea            NOT NULL,
    PRIMARY KEY (digest, part)
);
ALTER TABLE scenarios.chunks ALTER COLUMN data SET STORAGE EXTERNAL;

-- Everything below follows from the events.

CREATE TABLE scenarios.catalog (
    model           text COLLATE "C" NOT NULL,
    scenario        text COLLATE "C" NOT NULL,
    solve_stream    varchar          NOT NULL,
    -- A branch shares the revisions up to its fork with its parent, and its streams hold only those after.
    parent          text COLLATE "C",
    fork            integer          NOT NULL,
    latest          integer          NOT NULL,
    -- The latest revision when it was archived. The check stops an append even by a process that has not heard of that.
    archived_at     integer          CONSTRAINT not_archived CHECK (archived_at = latest),
    PRIMARY KEY (model, scenario)
) WITH (fillfactor = 70);

CREATE TABLE scenarios.merges (
    model         text COLLATE "C" NOT NULL,
    scenario      text COLLATE "C" NOT NULL,
    revision      integer          NOT NULL,
    from_scenario text COLLATE "C" NOT NULL,
    from_revision integer          NOT NULL,
    PRIMARY KEY (model, scenario, revision)
);

CREATE TABLE scenarios.requests (
    model      text COLLATE "C" NOT NULL,
    scenario   text COLLATE "C" NOT NULL,
    request_id text COLLATE "C" NOT NULL,
    revision   integer          NOT NULL,
    PRIMARY KEY (model, scenario, request_id)
);

CREATE TABLE scenarios.snapshots (
    model    text COLLATE "C" NOT NULL,
    scenario text COLLATE "C" NOT NULL,
    revision integer          NOT NULL,
    data     jsonb            NOT NULL,
    PRIMARY KEY (model, scenario, revision)
);

CREATE TABLE scenarios.snapshot_chunks (LIKE scenarios.chunks INCLUDING ALL);
