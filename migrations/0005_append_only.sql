CREATE FUNCTION scenarios.refuse_rewriting() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'Recorded history cannot be rewritten: % on % is refused.', TG_OP, TG_TABLE_NAME USING ERRCODE = 'insufficient_privilege';
END
$$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON scenarios.mt_events
    FOR EACH STATEMENT EXECUTE FUNCTION scenarios.refuse_rewriting();

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON scenarios.chunks
    FOR EACH STATEMENT EXECUTE FUNCTION scenarios.refuse_rewriting();
