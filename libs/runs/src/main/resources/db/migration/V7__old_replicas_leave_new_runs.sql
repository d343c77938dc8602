-- A replica of release 1.0.0 may still run during an upgrade. It would take over a later release's run, or start one
-- for a watch, and fail it for keys that it does not know. It now meets an error that it takes for a passing one, and
-- so leaves both to the new replicas.
create function refuse_old_engine() returns trigger
language plpgsql as $$
begin
    raise 'A later release has migrated this schema. Stop this replica.' using errcode = 'object_not_in_prerequisite_state';
end
$$;

create trigger old_engine_takes_over before update of engine_version on run
for each row when (new.engine_version = '1.0.0' and old.engine_version <> '1.0.0')
execute function refuse_old_engine();

create trigger old_engine_serves_watch before insert on run
for each row when (new.engine_version = '1.0.0' and new.watch_id is not null)
execute function refuse_old_engine();
