-- Commands that were taken from the broker and have no answer yet. One that must wait does so here, where it is in nobody's way.
CREATE TABLE scenarios.commands (
    id             bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    -- Commands of one lane are handled in the order of their ids. A lane is a scenario.
    lane           text COLLATE "C" NOT NULL,
    received_at    timestamptz      NOT NULL DEFAULT now(),
    body           bytea            NOT NULL,
    -- Why the message could not be read. The body is then empty.
    fault          text,
    -- The SHA-256 of the sender's key, which is never stored.
    key_digest     text,
    broker_user    text,
    trace          text,
    is_redelivered boolean          NOT NULL
);
CREATE INDEX ON scenarios.commands (lane, id);

-- Recent rejections, by the SHA-256 of the command. If the broker delivers such a command again, later ones may have made it valid,
-- and applying it then would break their order.
CREATE TABLE scenarios.rejected_commands (
    digest      text COLLATE "C" PRIMARY KEY,
    detail      text        NOT NULL,
    rejected_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON scenarios.rejected_commands (rejected_at);
