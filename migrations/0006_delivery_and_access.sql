-- What is to be told to other systems. A row is written in the transaction of its event, and gets its position only once that has
-- committed, so a reader who has seen a position has seen all before it.
CREATE TABLE scenarios.announcements (
    id       bigint GENERATED ALWAYS AS IDENTITY,
    position bigint UNIQUE,
    type     text NOT NULL,
    -- A solved revision is named and read from its events; anything else is the message itself.
    model    text,
    scenario text,
    revision integer,
    message  text
);

-- One row: the position up to which the broker has confirmed the announcements.
CREATE TABLE scenarios.relay (published bigint NOT NULL);
INSERT INTO scenarios.relay VALUES (0);

-- How many worker processes have started on a scenario's next revision without finishing it.
CREATE TABLE scenarios.attempts (
    model    text COLLATE "C" NOT NULL,
    scenario text COLLATE "C" NOT NULL,
    revision integer          NOT NULL,
    worker   uuid             NOT NULL,
    count    integer          NOT NULL,
    PRIMARY KEY (model, scenario)
);

-- A row is never deleted, so revoking the last key does not open the server.
CREATE TABLE scenarios.credentials (
    name       text COLLATE "C" NOT NULL,
    -- The SHA-256 of the key. Null for a user whom the broker vouches for.
    digest     text UNIQUE,
    roles      text[]           NOT NULL,
    created_at timestamptz      NOT NULL DEFAULT now(),
    revoked_at timestamptz
);
CREATE UNIQUE INDEX ON scenarios.credentials (name) WHERE revoked_at IS NULL;
