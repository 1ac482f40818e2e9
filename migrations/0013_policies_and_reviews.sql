-- A protected scenario's latest revision. The check stops any append that does not move this too, even by a process that has not
-- heard of the policy, and it stops a policy that has not seen the latest revision.
ALTER TABLE scenarios.catalog ADD COLUMN protected_at integer CONSTRAINT not_protected CHECK (protected_at = latest);

-- Follows from the journal: what each scenario was last proposed as, so that open reviews can be found without reading every journal.
CREATE TABLE scenarios.reviews (
    model    text COLLATE "C" NOT NULL,
    scenario text COLLATE "C" NOT NULL,
    revision integer          NOT NULL,
    target   text COLLATE "C" NOT NULL,
    PRIMARY KEY (model, scenario)
);
