-- A name can be used again after a revocation, so history records this beside it.
ALTER TABLE scenarios.credentials ADD COLUMN id uuid NOT NULL DEFAULT gen_random_uuid();
